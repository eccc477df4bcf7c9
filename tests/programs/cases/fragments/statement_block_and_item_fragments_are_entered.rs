// prints: 1 2 3
// warnings: none

macro_rules! define { ($item:item, $statement:stmt, $block:block) => {
    #[deepmatch::deepmatch]
    fn main() { $item $statement $block }
}}
define!(
    fn first(x: Option<Box<u8>>) -> u8 { match x { Some(1) => 1, _ => 0 } },
    let second = if let Some(2) = Some(Box::new(2)) { 2 } else { 0 },
    {
        if let Some(3) = Some(Box::new(3)) {
            println!("{} {second} 3", first(Some(Box::new(1))))
        }
    }
);
