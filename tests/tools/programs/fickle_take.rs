use std::rc::Rc;

fn lose(_: Rc<Option<String>>) -> Option<String> {
    None
}

#[deepmatch::deepmatch]
fn text(shared: Option<Rc<Option<String>>>) -> String {
    match shared {
        Some(take!(lose => Some(text))) => text,
        _ => String::new(),
    }
}

fn main() {
    if std::panic::catch_unwind(|| text(Some(Rc::new(Some("a".to_owned()))))).is_err() {
        println!("unwound");
    }
}
