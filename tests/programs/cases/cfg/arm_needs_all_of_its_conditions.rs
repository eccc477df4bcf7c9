// prints: both
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    match Some(Some(1)) {
        #[cfg(all())]
        #[cfg(any())]
        Some(Some(1)) => println!("second is off"),
        #[cfg_attr(all(), allow(unused), cfg_attr(all(), cfg(any())))]
        Some(Some(_)) => println!("nested is off"),
        #[cfg_attr(any(), cfg(any()))]
        #[cfg(true)]
        Some(_) => println!("both"),
        _ => println!("other"),
    }
}
