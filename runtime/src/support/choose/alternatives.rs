//! The ways in which a rule with many or-patterns matches, for its guard to try in turn.

/// Counts through the alternatives that match, as an odometer does: the last or-pattern turns
/// fastest.
pub struct Alternatives<const ORS: usize, const WIDTH: usize> {
    /// For each or-pattern, the alternative of an earlier one that it stands in.
    within: [Option<(usize, usize)>; ORS],
    matching: [[bool; WIDTH]; ORS],
    chosen: [usize; ORS],
    has_started: bool,
}

impl<const ORS: usize, const WIDTH: usize> Alternatives<ORS, WIDTH> {
    pub fn new(within: [Option<(usize, usize)>; ORS]) -> Self {
        Self { within, matching: [[false; WIDTH]; ORS], chosen: [0; ORS], has_started: false }
    }

    pub fn note(&mut self, or: usize, alternative: usize) {
        self.matching[or][alternative] = true;
    }

    pub fn chosen(&self, or: usize) -> usize {
        self.chosen[or]
    }

    /// Moves on to the next way to match, if there is one.
    pub fn advance(&mut self) -> bool {
        let (mut or, mut from) = (0, 0);
        if core::mem::replace(&mut self.has_started, true) {
            (or, from) = (ORS - 1, self.chosen[ORS - 1] + 1);
        } else if !self.withdraw_dead_ends() {
            return false;
        }
        while or < ORS {
            // An or-pattern inside an alternative that is not being tried gets one idle turn.
            let fits = |&index: &usize| {
                if self.is_tried(or) { self.matching[or][index] } else { index == 0 }
            };
            match (from..WIDTH).find(fits) {
                Some(index) => {
                    self.chosen[or] = index;
                    (or, from) = (or + 1, 0);
                }
                None if or == 0 => return false,
                None => (or, from) = (or - 1, self.chosen[or - 1] + 1),
            }
        }
        true
    }

    /// An alternative does not match if an or-pattern in it has none that does. Says whether the rule
    /// does.
    fn withdraw_dead_ends(&mut self) -> bool {
        for or in (0..ORS).rev() {
            match self.within[or] {
                _ if self.matching[or].contains(&true) => {}
                Some((outer, alternative)) => self.matching[outer][alternative] = false,
                None => return false,
            }
        }
        true
    }

    fn is_tried(&self, or: usize) -> bool {
        self.within[or]
            .is_none_or(|(outer, index)| self.chosen[outer] == index && self.is_tried(outer))
    }
}
