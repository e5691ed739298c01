using System.Collections;
using System.Dynamic;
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
            bool isKnown = arg.HasValue && arg.Value is Quantity or double or int or string or IList or null;
            if (operation is null || !isKnown)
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

        private static object Apply(Operation operation, Quantity left, object? right)
        {
            const string Role = "The right operand";
            return right switch
            {
                Quantity or null => Arithmetic.Apply(operation, left, (Quantity?)right),
                string text => Arithmetic.Apply(operation, left, Scalars.Parse(text, Role)),
                IList list => ArrayOperands.Apply(operation, left, list),
                _ => Arithmetic.Apply(operation, left, Scalars.ToObs(right, Role)),
            };
        }
    }
}
