package org.chladni.dsl.numbers;

import java.util.function.BinaryOperator;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.ComplexVector;
import org.chladni.linalg.Entrywise;
import org.chladni.linalg.Matrices;
import org.chladni.support.ChladniException;

/** The operators where one side is a vector or a matrix. Only the product with a matrix does not go entry by entry. */
final class ArrayArithmetic {
    private ArrayArithmetic() {}

    static Object apply(Operator operator, Object left, Object right) {
        Object a = Operands.of(left);
        Object b = Operands.of(right);
        boolean matrices = a instanceof ComplexMatrix || b instanceof ComplexMatrix;
        if (matrices && Operands.isArray(a) && Operands.isArray(b)) {
            if (operator == Operator.TIMES) {
                return Operands.checked(operator.sign, product(a, b));
            }
            if (operator == Operator.DIVIDE) {
                throw new ChladniException(
                        "The operator / cannot divide " + Operands.describe(a) + " by " + Operands.describe(b)
                                + ". Write solve(A, b) for a system, A * diag(1 / v) to scale columns, or hadamard(A, 1 / B) to go entry by entry.");
            }
        }
        if (operator == Operator.POWER && b instanceof Number n && n.doubleValue() == 2) {
            return entrywise(operator.sign, a, a, Entrywise::times);
        }
        return entrywise(operator.sign, a, b, operator::of);
    }

    /** A number goes with every entry, and a matrix of one column with a vector. */
    static Object entrywise(String name, Object a, Object b, BinaryOperator<ComplexVector> function) {
        if (!(a instanceof ComplexMatrix) && !(b instanceof ComplexMatrix)) {
            ComplexVector values = Operands.checked(name, function.apply(Operands.vector(a), Operands.vector(b)));
            return Operands.isArray(a) || Operands.isArray(b) ? values : values.get(0);
        }
        if (Operands.isArray(a) && Operands.isArray(b)) {
            ComplexMatrix left = Operands.matrix(a);
            ComplexMatrix right = Operands.matrix(b);
            if (left.rows() != right.rows() || left.columns() != right.columns()) {
                throw new ChladniException(name + " goes entry by entry, but has " + Operands.describe(a) + " and "
                        + Operands.describe(b) + ". Give both the same size.");
            }
            if (a instanceof ComplexVector || b instanceof ComplexVector) {
                return entrywise(name, Operands.vector(a), Operands.vector(b), function);
            }
        }
        int rows = ((ComplexMatrix) (a instanceof ComplexMatrix ? a : b)).rows();
        return Operands.checked(name, Matrices.ofRows(rows, i -> function.apply(row(a, i), row(b, i))));
    }

    private static ComplexVector row(Object operand, int i) {
        return operand instanceof ComplexMatrix matrix ? Matrices.row(matrix, i) : Operands.vector(operand);
    }

    /** As in MATLAB, u.H * v is a number and u * v.H a matrix; as in NumPy, v * A is a vector. */
    private static Object product(Object a, Object b) {
        if (a instanceof ComplexMatrix left && b instanceof ComplexVector v && left.columns() == v.size()) {
            return left.rows() == 1 ? Matrices.times(left, v).get(0) : Matrices.times(left, v);
        }
        if (b instanceof ComplexMatrix right) {
            if (a instanceof ComplexMatrix left ? left.columns() == right.rows() : right.rows() == 1) {
                Matrices.checkSize(Operands.matrix(a).rows(), right.columns());
                return Operands.matrix(a).times(right);
            }
            if (a instanceof ComplexVector v && v.size() == right.rows()) {
                return Matrices.times(Matrices.transpose(right), v);
            }
        }
        throw new ChladniException(
                "The product of " + Operands.describe(a) + " and " + Operands.describe(b)
                        + " does not exist: the first needs as many columns as the second has rows. Check the order, and whether .T or .H is missing.");
    }
}
