pub enum Shape {
    Rectangle(u8, u8),
    Framed(Box<Shape>),
}

pub fn area(shape: &Shape) -> u8 {
    match shape {
        Shape::Rectangle(width, height) => width * height,
        Shape::Framed(inner) => area(inner),
    }
}

pub mod outlines {
    deepmatch::patterns! {
        pub words {
            Dot = crate::Shape::Rectangle(0, 0);
            Square = crate::Shape::Rectangle(1, 1) | crate::Shape::Rectangle(2, 2);
            Framed(inner) = crate::Shape::Framed(inner);
        }
    }
}

pub mod sizes {
    deepmatch::patterns! {
        /// It has the name of the set in `outlines`.
        pub words {
            Area(n) = view!(crate::area => n);
            Times(k, n) = view!(|shape: &crate::Shape| k * crate::area(shape) => n);
        }
    }
}

#[deepmatch::deepmatch(using(crate::outlines::words))]
pub fn is_dot(shape: &Shape) -> bool {
    matches!(shape, Dot | Framed(Dot))
}
