// prints: 1 2 3 true 5 6 7 8
// warnings: none

struct Stack(Vec<Box<Option<u8>>>);
#[deepmatch::deepmatch]
impl Stack {
    const FALLBACK: u8 = 0;
    fn of(n: u8) -> Self {
        Self(vec![Box::new(Some(n))])
    }
    fn with_if_let(&self) -> u8 {
        if let [Some(n)] = &self.0 { *n } else { Self::FALLBACK }
    }
    fn with_while_let(mut self) -> u8 {
        let mut sum = 0;
        while let Some(Some(n)) = self.0.pop() {
            sum += n;
        }
        sum
    }
    fn first(mut self) -> Box<Option<u8>> {
        self.0.remove(0)
    }
    fn with_let_else(&self) -> u8 {
        let [Some(n)] = &self.0 else { return Self::FALLBACK };
        *n
    }
    fn with_matches(&self) -> bool {
        matches!(&self.0, [Some(4)])
    }
    fn with_deref(self) -> u8 {
        let deref!(n) = self.first();
        n.unwrap()
    }
    fn with_let_else_after_a_block(&self) -> u8 {
        if self.0.is_empty() {
            return Self::FALLBACK;
        }
        let [Some(n)] = &self.0 else { return Self::FALLBACK };
        *n
    }
    fn with_a_chain(&self, open: bool) -> u8 {
        if open && let [Some(n)] = &self.0 { *n } else { Self::FALLBACK }
    }
    fn with_a_site_in_a_macro(&self) -> String {
        format!("{}", if let [Some(n)] = &self.0 { *n } else { Self::FALLBACK })
    }
}
fn main() {
    println!("{}", Stack::of(1).with_if_let());
    println!("{}", Stack::of(2).with_while_let());
    println!("{}", Stack::of(3).with_let_else());
    println!("{}", Stack::of(4).with_matches());
    println!("{}", Stack::of(5).with_deref());
    println!("{}", Stack::of(6).with_let_else_after_a_block());
    println!("{}", Stack::of(7).with_a_chain(true));
    println!("{}", Stack::of(8).with_a_site_in_a_macro());
}
