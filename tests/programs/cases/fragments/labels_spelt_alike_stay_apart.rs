// prints: left the outer loop
// warnings: none

macro_rules! define { ($label:lifetime) => {
    #[deepmatch::deepmatch]
    fn f(x: Option<Option<u8>>) {
        $label: for _ in 0..1 {
            'search: for _ in 0..1 { match x { Some(Some(1)) => break $label, _ => break 'search } }
            print!("only the inner loop, then ");
        }
        println!("left the outer loop");
    }
}}
define!('search);
fn main() {
    f(Some(Some(1)))
}
