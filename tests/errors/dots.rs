use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn bound_outside_a_slice(e: &Expr) -> bool {
    matches!(e, Neg(Neg(_rest @ ..))) //~ error: only a slice pattern can bind `..`
    //~ fix: _rest @ .. => ..
}

#[deepmatch]
pub fn twice_in_a_variant(e: &Expr) -> bool {
    matches!(e, Add(.., Zero, ..)) //~ error: `..` can stand only once //~ fix: Zero, .. => Zero
}

#[deepmatch]
pub fn twice_in_a_slice(bytes: &Option<Vec<u8>>) -> bool {
    matches!(bytes, Some([.., 0, ..])) //~ error: `..` can stand only once //~ fix: 0, .. => 0
}
