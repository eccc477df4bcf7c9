use crate::log::log;

mod low {
    pub const MAX: u8 = 9;
}

mod high {
    pub const MAX: u8 = 200;
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(clippy::upper_case_acronyms)]
enum Token {
    EOF,
    Number(u8),
    Plus,
    数,
    r#Box(u8),
}

impl Token {
    const ZERO: Self = Self::Number(0);
    const END: Self = Self::EOF;
}

same! {
    fn constants_overlap_literals_ranges_and_each_other() {
        const NINE: u8 = 9;
        for value in [0, 9, 10, 200].into_iter().flat_map(|n| (0..4).map(move |m| (n, m))) {
            log(match value {
                (low::MAX, 0) => 0,
                (high::MAX, 0) => 1,
                (NINE, 1) => 2,
                (9, 2) => 3,
                (5..=high::MAX, _) => 4,
                _ => 5,
            });
        }
    }

    fn constants_overlap_variants() {
        use Token::*;
        for token in [EOF, Number(0), Number(1), Plus, 数, r#Box(1)] {
            for flag in [true, false] {
                log(match (token, flag) {
                    (Token::ZERO | Token::END, true) => 0,
                    (Number(0), _) => 1,
                    (Token::Number(n), _) => 10 + n,
                    (EOF, _) => 2,
                    (Plus, true) | (Token::Plus, false) => 3,
                    (数, _) => 4,
                    (r#Box(r#in), _) => 20 + r#in,
                });
            }
        }
    }

    fn some_need_not_be_that_of_option() {
        enum Maybe { Some(u8), None, Ok, Err }
        use Maybe::*;
        for value in [Some(1), None, Ok, Err] {
            log(match value {
                Some(数量) => 数量,
                None | Ok => 7,
                Err => 8,
            });
        }
    }

    fn floats_compare_as_floats() {
        for x in [0.0, -0.0, f64::NAN, 1.5, f64::NEG_INFINITY] {
            for flag in [true, false] {
                log(match (x, flag) {
                    (-0.0, true) => 0,
                    (1.5, true) => 1,
                    (f64::NEG_INFINITY, _) => 2,
                    (..2.0, _) => 3,
                    _ => 4,
                });
            }
        }
    }

    fn integers_reach_both_ends() {
        for pair in [(i128::MIN, u128::MAX), (-1, 0), (0, 1 << 127), (i128::MAX, 5)] {
            log(match pair {
                (-170141183460469231731687303715884105728, 0xffff_ffff_ffff_ffff_ffff_ffff_ffff_ffff) => 0,
                (-5..0, _) => 1,
                (_, 170141183460469231731687303715884105728..) => 2,
                (..0 | 0.., _) => 3,
            });
        }
    }

    fn byte_strings_overlap_slices_and_constants() {
        const GET: &[u8] = b"GET";
        for bytes in [&b"GET"[..], b"GO", b"", b"PUT"] {
            for flag in [true, false] {
                log(match (bytes, flag) {
                    (GET, true) => 0,
                    ([b'G', .., b'O'], true) => 1,
                    (b"GET" | b"GO", _) => 2,
                    (b"", _) => 3,
                    _ => 4,
                });
            }
        }
    }

    fn macros_stand_in_patterns() {
        macro_rules! digit { () => { '0'..='9' }; }
        macro_rules! wrapped { ($inner:pat) => { Some($inner) }; }
        for value in [Some('3'), Some('x'), None] {
            log(matches!(value, Some(digit!())));
            log(match value {
                wrapped!(c) => c,
                None => '-',
            });
        }
    }

    #[allow(non_snake_case, clippy::toplevel_ref_arg)]
    fn a_variable_with_a_capital_name_is_shadowed() {
        let (ref A,) = (Some(1),);
        match A {
            Some(A) => log(A),
            None => log("none"),
        }
        if let (Some(A), 1) = (*A, 1) {
            log(A);
        }
    }

    #[allow(non_upper_case_globals)]
    fn the_constants_of_a_newtype_may_be_in_camel_case() {
        #[derive(PartialEq)]
        struct Flags(u8);
        impl Flags {
            const Read: Self = Self(1);
        }
        for pair in [(Flags(1), true), (Flags(1), false), (Flags(2), true)] {
            log(match pair {
                (Flags::Read, true) => 0,
                (Flags(bits), _) => bits,
            });
        }
    }

    fn an_arm_may_name_a_deprecated_variant_and_ignore_a_dead_field() {
        enum Old { #[deprecated] Gone(Option<u8>), Kept { #[expect(dead_code)] unread: u8, read: u8 } }
        #[allow(deprecated)]
        let values = [Old::Gone(Some(1)), Old::Kept { unread: 0, read: 2 }];
        for value in values {
            match value {
                #[allow(deprecated)]
                Old::Gone(Some(n)) => log(n),
                Old::Kept { unread: _, read: n @ 1.. } => log(n),
                _ => log("other"),
            }
        }
    }
}
