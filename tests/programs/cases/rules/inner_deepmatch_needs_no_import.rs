// prints: 1 2 3 4 5
// warnings: none

#[deepmatch::deepmatch]
mod numbers {
    #[deepmatch]
    pub fn idle() -> u8 {
        1
    }
    #[deepmatch]
    pub fn with_a_site(n: Box<Option<u8>>) -> u8 {
        if let Some(n) = n { n } else { 0 }
    }
    #[deepmatch(backtrack)]
    pub fn idle_with_an_option() -> u8 {
        3
    }
    pub struct Four;
    impl Four {
        #[deepmatch]
        pub fn idle_further_in() -> u8 {
            4
        }
    }
}
#[deepmatch::deepmatch]
trait Source {
    fn number(&self) -> Box<Option<u8>>;
    #[deepmatch]
    fn provided(&self) -> u8 {
        if let Some(n) = self.number() { n } else { 0 }
    }
}
impl Source for u8 {
    fn number(&self) -> Box<Option<u8>> {
        Box::new(Some(*self))
    }
}
fn main() {
    use numbers::*;
    println!("{} {}", idle(), with_a_site(2.number()));
    println!("{} {} {}", idle_with_an_option(), Four::idle_further_in(), 5.provided());
}
