//! The part of every generated program that is not random.
//!
//! A printed failure holds only the items that it names. So each item starts with a doc comment,
//! is followed by its `impl`s, and needs no `use`.

/// Adds an event to the log. It shares a stream with `dbg!`, so their order is kept.
pub fn log(event: &str) {
    eprint!("{event}; ");
}

/// Logs a value.
pub fn see(value: &dyn std::fmt::Debug) {
    log(&format!("{value:?}"));
}

/// Logs a value and its type.
pub fn see_typed<T: std::fmt::Debug>(value: &T) {
    log(std::any::type_name::<T>());
    see(value);
}

/// Logs the type that a guard sees.
pub fn see_type_in_guard<T>(_: &T) {
    log(&format!("type {}", std::any::type_name::<T>()));
}

/// Logs that an expression was evaluated.
pub fn logged<T>(value: T) -> T {
    log("call");
    value
}

/// How many guards the running site has tried.
pub static GUARDS: std::sync::atomic::AtomicU8 = std::sync::atomic::AtomicU8::new(0);

/// A guard that fails once, passes twice, and so on.
pub fn passes() -> bool {
    log("guard");
    !GUARDS.fetch_add(1, std::sync::atomic::Ordering::Relaxed).is_multiple_of(3)
}

/// Logs its drop. It is `Send` but not `Sync`, so a future that borrows it is not `Send`.
pub struct Token(&'static str, u8, std::marker::PhantomData<std::cell::Cell<()>>);

impl Token {
    pub const fn new(name: &'static str) -> Self {
        Self(name, 0, std::marker::PhantomData)
    }

    pub fn with<T>(&self, value: T) -> T {
        value
    }
}

impl std::fmt::Debug for Token {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}{}", self.0, self.1)
    }
}

impl Drop for Token {
    fn drop(&mut self) {
        log(&format!("drop {self:?}"));
    }
}

/// A value for `Some((n, t))`.
pub const fn nested(input: u8) -> Option<(u8, Token)> {
    if input == 0 { None } else { Some((input, Token::new("t"))) }
}

/// A value for `Some(n)`.
pub const fn number(input: u8) -> Option<u8> {
    if input == 0 { None } else { Some(input) }
}

/// A value for `Some(t)`.
pub const fn token(input: u8) -> Option<Token> {
    if input == 0 { None } else { Some(Token::new("t")) }
}

/// A value for `(Some(n), t)`.
pub const fn pair(input: u8) -> (Option<u8>, Token) {
    (number(input), Token::new("t"))
}

/// A value for `[Some(n), _] | [_, Some(n)]`.
pub const fn numbers(input: u8) -> [Option<u8>; 2] {
    [number(input & 1), number(input & 2)]
}

/// A value for `[Some(t), _]`.
pub const fn tokens(input: u8) -> [Option<Token>; 2] {
    [token(input), Some(Token::new("spare"))]
}

/// A struct with a field that no pattern binds.
#[derive(Debug)]
pub struct Record {
    pub tag: Option<u8>,
    pub item: Token,
    pub spare: Token,
}

impl Record {
    pub const fn new(input: u8) -> Self {
        Self { tag: number(input), item: Token::new("t"), spare: Token::new("spare") }
    }
}

/// An enum whose variants hold the same parts in two orders.
#[derive(Debug)]
pub enum Side {
    Left(u8, Token),
    Right(Token, u8),
    Neither,
}

impl Side {
    pub const fn new(input: u8) -> Self {
        match input {
            0 => Self::Neither,
            2 => Self::Right(Token::new("t"), input),
            _ => Self::Left(input, Token::new("t")),
        }
    }
}

/// Holds a matched value beside one that is not matched.
#[derive(Debug)]
pub struct Holder<T> {
    pub inner: T,
    pub beside: Token,
}

impl<T> Holder<T> {
    pub fn new(inner: T) -> Self {
        Self { inner, beside: Token::new("beside") }
    }
}

/// A pointer that logs each time it is followed.
#[derive(Debug)]
pub struct Spy<T>(pub T);

impl<T> std::ops::Deref for Spy<T> {
    type Target = T;

    fn deref(&self) -> &T {
        log("deref");
        &self.0
    }
}

impl<T> std::ops::DerefMut for Spy<T> {
    fn deref_mut(&mut self) -> &mut T {
        log("deref_mut");
        &mut self.0
    }
}

/// A future that is pending once.
pub struct Pause(pub bool);

impl std::future::Future for Pause {
    type Output = ();

    fn poll(
        mut self: std::pin::Pin<&mut Self>,
        _: &mut std::task::Context<'_>,
    ) -> std::task::Poll<()> {
        if std::mem::take(&mut self.0) { std::task::Poll::Pending } else { ().into() }
    }
}

/// Tells whether a type is `Send`: the inherent method wins where it applies, else `NotSend`'s.
pub struct Probe<'a, T>(pub &'a T);

impl<T: Send> Probe<'_, T> {
    pub fn verdict(&self) -> &'static str {
        "future is Send"
    }
}

impl<T> NotSend for Probe<'_, T> {}

/// The answer for all other types.
pub trait NotSend {
    fn verdict(&self) -> &'static str {
        "future is not Send"
    }
}

/// Polls a future to its end, or drops it where it first waits.
pub fn drive(mut future: std::pin::Pin<Box<dyn std::future::Future<Output = ()>>>, cancel: bool) {
    let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    while future.as_mut().poll(&mut context).is_pending() && !cancel {
        log("pending");
    }
}

/// Runs a site on every input, with a line of the log for each.
pub fn run_inputs(run: fn(u8)) {
    std::panic::set_hook(Box::new(|_| log("panic")));
    GUARDS.store(0, std::sync::atomic::Ordering::Relaxed);
    for input in 0..4 {
        log(&format!("input {input}"));
        let _ = std::panic::catch_unwind(|| run(input));
        eprintln!();
    }
}
