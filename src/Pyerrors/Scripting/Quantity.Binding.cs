using System.Dynamic;
using System.Globalization;
using System.Linq.Expressions;

namespace Pyerrors;

// PowerShell searches a type's overloads by reflection each time it meets an operator, which takes many times longer
// than the arithmetic. An object that binds its own operations is asked once for each place in a script.
public abstract partial class Quantity : IDynamicMetaObjectProvider
{
    DynamicMetaObject IDynamicMetaObjectProvider.GetMetaObject(Expression parameter) => new Binder(parameter, this);

    private sealed class Binder(Expression parameter, Quantity value)
        : DynamicMetaObject(parameter, BindingRestrictions.Empty, value)
    {
        public override DynamicMetaObject BindBinaryOperation(BinaryOperationBinder binder, DynamicMetaObject arg)
        {
            Operation? operation = binder.Operation switch
            {
                ExpressionType.Add => Operation.Add,
                ExpressionType.Subtract => Operation.Subtract,
                ExpressionType.Multiply => Operation.Multiply,
                ExpressionType.Divide => Operation.Divide,
                _ => null,
            };
            if (operation is null || !arg.HasValue || arg.Value is not (Quantity or double or int or string or null))
            {
                return base.BindBinaryOperation(binder, arg);
            }

            Expression call = Expression.Call(
                ((Func<Operation, Quantity, object?, object>)Apply).Method,
                Expression.Constant(operation.Value),
                Expression.Convert(Expression, typeof(Quantity)),
                Expression.Convert(arg.Expression, typeof(object))
            );
            BindingRestrictions right = arg.Value is null
                ? BindingRestrictions.GetInstanceRestriction(arg.Expression, null)
                : BindingRestrictions.GetTypeRestriction(arg.Expression, arg.LimitType);
            return new(call, BindingRestrictions.GetTypeRestriction(Expression, LimitType).Merge(right));
        }

        private static Quantity Apply(Operation operation, Quantity left, object? right) =>
            Arithmetic.Apply(operation, left, ToOperand(right));

        private static Quantity? ToOperand(object? right)
        {
            if (right is not string text)
            {
                return right is Quantity or null ? (Quantity?)right : Scalars.ToObs(right, "The right operand");
            }

            // A cell from Import-Csv is text. PowerShell would read '1,5' as 15, and '' as 0.
            if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            {
                throw Fault.Data("NotANumber", $"The right operand, '{text}', is not a number.");
            }

            return Obs.FromNumber(number);
        }
    }
}
