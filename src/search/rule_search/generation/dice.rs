//! Random choices, and the leanings that hold for one derivation.

use fastrand::Rng;

use crate::term::{Sort, Term};

/// With so many, names that need not be equal mostly are not.
const MANY_NAMES: usize = 12;

pub struct Dice {
    rng: Rng,
    /// Decides which rules and forms are favoured, and which are all but left out, unless all are even.
    salt: u64,
    is_even: bool,
    /// How many different names of a sort are in use. With few, they meet often.
    pub(super) names: usize,
    /// Those of a case that is being changed.
    pub known_names: Vec<Term>,
    /// All that generating has taken, in visits to terms.
    pub work: u64,
    /// The terms so far, to be used again.
    pub(super) made: Vec<(&'static Sort, Term)>,
    /// What stands beside the terms around the next one, and may well be bound there.
    pub(super) scope: Vec<(&'static Sort, Term)>,
}

/// Scatters the bits of two numbers.
pub fn mix(a: u64, b: u64) -> u64 {
    let product = u128::from(a ^ 0x9e37_79b9_7f4a_7c15) * u128::from(b ^ 0xd1b5_4a32_d192_ed03);
    u64::try_from((product ^ product >> 64) & u128::from(u64::MAX)).expect("64 bits")
}

impl Dice {
    pub fn new(seed: u64, batch: u64) -> Dice {
        let rng = Rng::with_seed(mix(mix(seed, 1), batch));
        Dice {
            rng,
            salt: 0,
            is_even: true,
            names: 1,
            known_names: Vec::new(),
            work: 0,
            made: Vec::new(),
            scope: Vec::new(),
        }
    }

    /// Begins a new derivation.
    pub fn shake(&mut self) {
        (self.salt, self.is_even) = (self.rng.u64(..), self.one_in(3));
        self.names = [1, 2, 3, 4, MANY_NAMES, MANY_NAMES, MANY_NAMES][self.below(7)];
        self.known_names.clear();
        self.made.clear();
        self.scope.clear();
    }

    /// The weight of the rule or the form with this number.
    pub(super) fn favour(&self, number: usize) -> u32 {
        let roll = mix(self.salt, number as u64) % 4;
        if self.is_even { 8 } else { [1, 8, 8, 24][roll as usize] }
    }

    /// Whether the judgment with this number is to have short derivations, where it only helps another.
    pub(super) fn is_slight(&self, number: usize) -> bool {
        !mix(self.salt, number as u64).is_multiple_of(3)
    }

    /// Whether the next term is to have a shape that some rule looks for.
    pub(super) fn wants_template(&mut self) -> bool {
        self.salt & 1 == 1 && self.one_in(3)
    }

    /// Whether a term is to have mostly those variables that are in scope.
    pub(super) fn minds_scope(&self) -> bool {
        self.salt & 6 != 0
    }

    pub(super) fn keeps_names_apart(&self) -> bool {
        self.names == MANY_NAMES
    }

    /// Whether the names that the system gives are used like any others.
    pub(super) fn uses_given(&self) -> bool {
        self.salt & 24 == 0
    }

    pub fn up_to(&mut self, most: u32) -> u32 {
        self.rng.u32(..=most)
    }

    /// The same with a leaning to small numbers.
    pub fn few(&mut self, most: u32) -> u32 {
        self.up_to(most).min(self.up_to(most))
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.rng.u32(..u32::try_from(count).unwrap_or(u32::MAX)) as usize
    }

    pub fn one_in(&mut self, count: u32) -> bool {
        self.rng.u32(..count) == 0
    }

    pub fn pick<T: Copy>(&mut self, all: &[T]) -> Option<T> {
        (!all.is_empty()).then(|| all[self.below(all.len())])
    }

    pub(super) fn shuffle<T>(&mut self, all: &mut [T]) {
        (1..all.len()).for_each(|at| all.swap(at, self.below(at + 1)));
    }

    /// Takes one out, by their weights.
    pub fn draw<T>(&mut self, options: &mut Vec<(u32, T)>) -> Option<T> {
        let total: u32 = options.iter().map(|it| it.0).sum();
        let mut roll = self.up_to(total.checked_sub(1)?);
        let at = options.iter().position(|it| {
            roll < it.0 || {
                roll -= it.0;
                false
            }
        });
        at.map(|at| options.swap_remove(at).1)
    }

    /// One of the shares of `size`, of which so many are still to be handed out.
    pub(super) fn share(&mut self, size: &mut u32, shares: &mut u32) -> u32 {
        let own = if *shares <= 1 { *size } else { self.up_to(2 * *size / *shares) };
        (*size, *shares) = (*size - own, shares.saturating_sub(1));
        own
    }
}
