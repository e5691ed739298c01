using System;

/// <summary>A Metropolis chain of the Ising model on a periodic square lattice, from a random start.</summary>
public sealed class Ising
{
    private readonly int size;
    private readonly int[,] spins;

    /// <summary>Runs the chain, and measures after each sweep.</summary>
    public Ising(int size, double beta, int sweeps, int seed)
    {
        this.size = size;
        spins = new int[size, size];
        Random random = new(seed);
        for (int site = 0; site < size * size; site++)
        {
            spins[site / size, site % size] = (2 * random.Next(2)) - 1;
        }

        Energy = new double[sweeps];
        Magnetisation = new double[sweeps];
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            Sweep(beta, random);
            Measure(sweep);
        }
    }

    /// <summary>The energy for each site, sweep by sweep.</summary>
    public double[] Energy { get; }

    /// <summary>The mean spin, sweep by sweep.</summary>
    public double[] Magnetisation { get; }

    private void Sweep(double beta, Random random)
    {
        for (int attempt = 0; attempt < size * size; attempt++)
        {
            int x = random.Next(size);
            int y = random.Next(size);
            int cost = 2 * spins[x, y] * Neighbours(x, y);
            if (cost <= 0 || random.NextDouble() < Math.Exp(-beta * cost))
            {
                spins[x, y] = -spins[x, y];
            }
        }
    }

    private void Measure(int sweep)
    {
        double volume = size * size;
        for (int x = 0; x < size; x++)
        {
            for (int y = 0; y < size; y++)
            {
                // Each link is met from both of its ends.
                Energy[sweep] -= spins[x, y] * Neighbours(x, y) / (2 * volume);
                Magnetisation[sweep] += spins[x, y] / volume;
            }
        }
    }

    private int Neighbours(int x, int y)
    {
        int horizontal = spins[(x + 1) % size, y] + spins[(x + size - 1) % size, y];
        int vertical = spins[x, (y + 1) % size] + spins[x, (y + size - 1) % size];
        return horizontal + vertical;
    }
}
