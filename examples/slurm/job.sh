#!/bin/sh
# Runs one step of the analysis. Put your site's #SBATCH lines and 'module load' commands here.
#SBATCH --time=30

export DOTNET_PROCESSOR_COUNT="${SLURM_CPUS_PER_TASK:-1}"
exec "$@"
