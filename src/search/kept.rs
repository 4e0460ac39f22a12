//! What a system's own prover keeps from one goal to the next.

use std::any::Any;

/// A value of a type that only that prover knows.
#[derive(Default)]
pub struct Kept(Option<Box<dyn Any>>);

impl Kept {
    pub fn get<T: Any + Default>(&mut self) -> &mut T {
        let kept = self.0.get_or_insert_with(|| Box::new(T::default()));
        kept.downcast_mut().expect("a prover keeps values of one type")
    }
}
