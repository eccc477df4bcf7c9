//! The matched types and their patterns.

use crate::contexts::recipe::Shape;

pub struct ShapeText {
    pub ty: &'static str,
    /// The function of the support code that makes a value from an input.
    pub maker: &'static str,
    /// `NUMBER` and `TOKEN` stand for subpatterns, and `FIELD` for a field under `cfg`.
    pub pattern: &'static str,
    /// Matches all that the pattern cannot.
    pub complement: &'static str,
}

pub fn shape(shape: Shape) -> ShapeText {
    let (ty, maker, pattern, complement) = match shape {
        Shape::Nested => ("Option<(u8, Token)>", "nested", "Some((NUMBER, TOKEN))", "None"),
        Shape::FlatNumber => ("Option<u8>", "number", "Some(NUMBER)", "None"),
        Shape::FlatToken => ("Option<Token>", "token", "Some(TOKEN)", "None"),
        Shape::Pair => ("(Option<u8>, Token)", "pair", "(Some(NUMBER), TOKEN)", "(None, _)"),
        Shape::Record => (
            "Record",
            "Record::new",
            "Record { FIELDtag: Some(NUMBER), item: TOKEN, .. }",
            "Record { tag: None, .. }",
        ),
        Shape::Alternatives => (
            "Side",
            "Side::new",
            "Side::Left(NUMBER, TOKEN) | Side::Right(TOKEN, NUMBER)",
            "Side::Neither",
        ),
        Shape::OverlappingAlternatives => {
            ("[Option<u8>; 2]", "numbers", "[Some(NUMBER), _] | [_, Some(NUMBER)]", "[None, None]")
        }
        Shape::Array => ("[Option<Token>; 2]", "tokens", "[Some(TOKEN), _]", "[None, ..]"),
    };
    ShapeText { ty, maker, pattern, complement }
}
