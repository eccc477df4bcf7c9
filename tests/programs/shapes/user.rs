use facade::Shape::{self as Figure, Rectangle};
use facade::outlines;

#[deepmatch::deepmatch(using(outlines, facade::words))]
fn describe(shape: Figure) -> &'static str {
    match shape {
        Dot => "dot",
        Framed(Square) => "framed square",
        all!(Area(10..), Times(2, ..100)) => "large",
        _ => "other",
    }
}

fn main() {
    let framed = Figure::Framed(Box::new(Rectangle(2, 2)));
    println!("{}", facade::is_dot(&Rectangle(0, 0)));
    println!("{:?}", [Rectangle(0, 0), framed, Rectangle(3, 4), Rectangle(1, 2)].map(describe));
}
