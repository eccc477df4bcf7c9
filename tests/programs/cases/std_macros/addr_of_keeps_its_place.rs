// prints: [0, 7]
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let (mut cells, key) = ([0u8; 2], Some(Box::new(1)));
    let cell = std::ptr::addr_of_mut!(
        cells[match key {
            Some(1) => 1,
            _ => 0,
        }]
    );
    unsafe { cell.write(7) };
    println!("{cells:?}");
}
