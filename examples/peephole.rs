//! A peephole optimiser over an arena.
//!
//! Operands are indices, which no `Deref` can follow. `view!(def => …)` matches the instruction
//! that an index stands for, and looks each one up at most once however many rules ask.
//!
//! ```text
//! cargo run --example peephole
//! ```

use std::ops::Index;

use Instruction::{Binary, Const, Input, Neg};
use Op::{Add, And, Mul, Shl, Sub, Xor};
use deepmatch::deepmatch;

/// The result of an earlier instruction.
#[derive(Clone, Copy, PartialEq)]
struct Value(usize);

#[derive(Clone, Copy, PartialEq)]
enum Instruction {
    Input(usize),
    Const(i32),
    Neg(Value),
    Binary(Op, Value, Value),
}

/// All arithmetic wraps, and a shift takes its distance modulo 32.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Op {
    Add,
    Sub,
    Mul,
    And,
    Xor,
    Shl,
}

impl Op {
    fn apply(self, a: i32, b: i32) -> i32 {
        match self {
            Add => a.wrapping_add(b),
            Sub => a.wrapping_sub(b),
            Mul => a.wrapping_mul(b),
            And => a & b,
            Xor => a ^ b,
            Shl => a.wrapping_shl(b.cast_unsigned()),
        }
    }
}

#[derive(Default)]
struct Arena(Vec<Instruction>);

impl Arena {
    /// Adds an instruction as it is. Equal instructions are one value, so `x == y` compares trees.
    fn intern(&mut self, instruction: Instruction) -> Value {
        Value(self.0.iter().position(|&known| known == instruction).unwrap_or_else(|| {
            self.0.push(instruction);
            self.0.len() - 1
        }))
    }

    /// Adds the cheapest form of an instruction whose operands are already optimised.
    #[deepmatch]
    fn emit(&mut self, instruction: Instruction) -> Value {
        let def = |value: &Value| self[*value];
        match instruction {
            // Constants fold, and otherwise go to the right.
            Neg(view!(def => Const(a))) => self.intern(Const(a.wrapping_neg())),
            Binary(op, view!(def => Const(a)), view!(def => Const(b))) => {
                self.intern(Const(op.apply(a, b)))
            }
            Binary(op @ (Add | Mul | And | Xor), constant @ view!(def => Const(_)), x) => {
                self.emit(Binary(op, x, constant))
            }

            // The result is at hand already.
            Binary(Add | Sub | Xor | Shl, x, view!(def => Const(0)))
            | Binary(Mul, x, view!(def => Const(1)))
            | Binary(And, x, view!(def => Const(-1)))
            | Neg(view!(def => Neg(x))) => x,
            Binary(Mul | And, _, zero @ view!(def => Const(0))) => zero,
            Binary(And, x, y) if x == y => x,
            Binary(Sub | Xor, x, y) if x == y => self.intern(Const(0)),
            // (x + y) - y, in either order: the guard runs for each alternative.
            Binary(Sub, view!(def => Binary(Add, x, y) | Binary(Add, y, x)), z) if y == z => x,

            // One instruction does the work of two.
            Binary(Add, x, view!(def => Neg(y))) | Binary(Add, view!(def => Neg(y)), x) => {
                self.emit(Binary(Sub, x, y))
            }
            Neg(view!(def => Binary(Sub, x, y))) => self.emit(Binary(Sub, y, x)),
            Binary(
                op @ (Add | Mul | And | Xor),
                view!(def => Binary(inner, x, view!(def => Const(a)))),
                view!(def => Const(b)),
            ) if op == inner => self.emit_with_constant(op, x, op.apply(a, b)),

            // A cheaper instruction does the same.
            Binary(Sub, x, view!(def => Const(a))) => {
                self.emit_with_constant(Add, x, a.wrapping_neg())
            }
            Binary(Mul, x, view!(def => Const(-1))) | Binary(Sub, view!(def => Const(0)), x) => {
                self.emit(Neg(x))
            }
            Binary(Mul, x, view!(def => Const(factor @ 2..))) if factor.count_ones() == 1 => {
                self.emit_with_constant(Shl, x, factor.ilog2().cast_signed())
            }

            other => self.intern(other),
        }
    }

    fn emit_with_constant(&mut self, op: Op, x: Value, constant: i32) -> Value {
        let constant = self.intern(Const(constant));
        self.emit(Binary(op, x, constant))
    }

    /// A new arena, and where each value of this one is in it.
    fn optimised(&self) -> (Self, Vec<Value>) {
        let (mut arena, mut moved) = (Self::default(), Vec::new());
        for &instruction in &self.0 {
            moved.push(arena.emit(match instruction {
                Input(_) | Const(_) => instruction,
                Neg(x) => Neg(moved[x.0]),
                Binary(op, x, y) => Binary(op, moved[x.0], moved[y.0]),
            }));
        }
        (arena, moved)
    }

    fn show(&self, value: Value) -> String {
        match self[value] {
            Input(index) => format!("in{index}"),
            Const(constant) => constant.to_string(),
            Neg(x) => format!("Neg({})", self.show(x)),
            Binary(op, x, y) => format!("{op:?}({}, {})", self.show(x), self.show(y)),
        }
    }
}

impl Index<Value> for Arena {
    type Output = Instruction;

    fn index(&self, value: Value) -> &Instruction {
        &self.0[value.0]
    }
}

/// What a simple front end makes of the offset of `table[(i + 1 - 1) & !0]` within `table`.
fn sample() -> (Arena, Value) {
    let mut arena = Arena::default();
    let [table, i] = [0, 1].map(|index| arena.intern(Input(index)));
    let [zero, one, size, ones] = [0, 1, 8, -1].map(|constant| arena.intern(Const(constant)));
    let next = arena.intern(Binary(Add, one, i));
    let back = arena.intern(Binary(Sub, next, one));
    let mask = arena.intern(Binary(Xor, zero, ones));
    let index = arena.intern(Binary(And, back, mask));
    let offset = arena.intern(Binary(Mul, size, index));
    let address = arena.intern(Binary(Add, table, offset));
    let result = arena.intern(Binary(Sub, address, table));
    (arena, result)
}

fn main() {
    let (arena, result) = sample();
    let (optimised, moved) = arena.optimised();
    println!("before: {}\nafter:  {}", arena.show(result), optimised.show(moved[result.0]));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn evaluate(arena: &Arena, value: Value, inputs: [i32; 2]) -> i32 {
        match arena[value] {
            Input(index) => inputs[index],
            Const(constant) => constant,
            Neg(x) => evaluate(arena, x, inputs).wrapping_neg(),
            Binary(op, x, y) => op.apply(evaluate(arena, x, inputs), evaluate(arena, y, inputs)),
        }
    }

    fn cost(arena: &Arena, value: Value) -> usize {
        match arena[value] {
            Input(_) | Const(_) => 0,
            Neg(x) => 1 + cost(arena, x),
            Binary(_, x, y) => 1 + cost(arena, x) + cost(arena, y),
        }
    }

    const LEAVES: [Instruction; 8] =
        [Input(0), Input(1), Const(0), Const(1), Const(-1), Const(3), Const(8), Const(i32::MIN)];

    /// Every instruction that has `x` as an operand and otherwise only a leaf.
    fn users_of(x: Value) -> impl Iterator<Item = Instruction> {
        let with = move |op, leaf| [Binary(op, x, Value(leaf)), Binary(op, Value(leaf), x)];
        let ops = [Add, Sub, Mul, And, Xor, Shl].into_iter();
        ops.flat_map(move |op| (0..LEAVES.len()).flat_map(move |it| with(op, it))).chain([Neg(x)])
    }

    #[test]
    fn every_pair_of_instructions_keeps_its_result_and_gets_no_dearer() {
        let result = Value(LEAVES.len() + 1);
        for first in (0..LEAVES.len()).map(Value).flat_map(users_of) {
            for second in users_of(Value(LEAVES.len())) {
                let arena = Arena([&LEAVES[..], &[first, second]].concat());
                let (optimised, moved) = arena.optimised();
                let (before, after) = (arena.show(result), optimised.show(moved[result.0]));
                for inputs in [[0, 1], [-7, 12_345], [i32::MAX, i32::MIN]] {
                    let actual = evaluate(&optimised, moved[result.0], inputs);
                    assert_eq!(actual, evaluate(&arena, result, inputs), "{before} to {after}");
                }
                assert!(cost(&optimised, moved[result.0]) <= cost(&arena, result), "{after}");
            }
        }
    }

    #[test]
    fn the_sample_becomes_one_shift() {
        let (arena, result) = sample();
        let (optimised, moved) = arena.optimised();
        assert_eq!(optimised.show(moved[result.0]), "Shl(in1, 3)");
    }
}
