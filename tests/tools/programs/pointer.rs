pub type Pointer<T> = Box<T>;

pub fn pointer<T>(value: T) -> Pointer<T> {
    Box::new(value)
}
