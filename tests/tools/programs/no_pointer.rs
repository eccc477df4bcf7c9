pub type Pointer<T> = T;

pub fn pointer<T>(value: T) -> Pointer<T> {
    value
}
