//! Short names for sqlparser's nodes, so that a rule reads like the SQL that it matches.

// A definition's names resolve where it is used, so its users import `sqlparser::ast`.
deepmatch::patterns! {
    pub(crate) predicates {
        /// It has one value in a row, which a call such as `random()` has not.
        Column = ast::Expr::Identifier(_) | ast::Expr::CompoundIdentifier(_);

        Constant(value) = ast::Expr::Value(ast::ValueWithSpan { value, .. });
        Null = Constant(ast::Value::Null);
        Bool(value) = Constant(ast::Value::Boolean(value));
        Int(n) = Constant(ast::Value::Number(view!(str::parse::<i64> => Ok(n)), _));
        /// Not a placeholder: the order and the number of those matter to the caller.
        Literal = Null | Bool(_)
            | Constant(ast::Value::Number(..) | ast::Value::SingleQuotedString(_));

        Binary(a, op, b) = ast::Expr::BinaryOp { left: a, op, right: b };
        Compare(a, op, b) = Binary(a, view!(crate::comparison::Comparison::of => Some(op)), b);
        /// A column against a literal, as in `a = 1`.
        ColumnTest(a, op, x) = Binary(all!(a, Column), op, all!(x, Literal));
        Is(a, x) = ColumnTest(a, ast::BinaryOperator::Eq, x);
        AtLeast(a, x) = ColumnTest(a, ast::BinaryOperator::GtEq, x);
        AtMost(a, x) = ColumnTest(a, ast::BinaryOperator::LtEq, x);

        Not(p) = ast::Expr::UnaryOp { op: ast::UnaryOperator::Not, expr: p };
        And(p, q) = Binary(p, ast::BinaryOperator::And, q);
        Or(p, q) = Binary(p, ast::BinaryOperator::Or, q);
        // These match their operands either way round.
        Both(p, q) = And(p, q) | And(q, p);
        Either(p, q) = Or(p, q) | Or(q, p);

        InList(a, values, negated) =
            ast::Expr::In { expr: a, target: ast::InTarget::List(values), negated, global: false };
        OneOf(a, values) = InList(a, values, false);
        NoneOf(a, values) = InList(a, values, true);

        /// What every dialect reads the same without parentheses, beneath `AND`, `OR` or `NOT`.
        Tight = Compare(..) | Column | Constant(_)
            | ast::Expr::IsNull(_) | ast::Expr::IsNotNull(_)
            | ast::Expr::In { .. } | ast::Expr::Between { .. };
    }
}
