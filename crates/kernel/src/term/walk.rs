//! Recursion over a graph, with the stack on the heap.

use alloc::vec;
use alloc::vec::Vec;

/// Calls `attempt` on `root`, and on all that it needs first.
///
/// An attempt either stores its result somewhere, or pushes the problems whose results it lacks.
/// In that case it is made again after them. It must push nothing once its result is stored.
pub fn bottom_up<Problem: Copy, Error>(
    root: Problem,
    mut attempt: impl FnMut(Problem, &mut Vec<Problem>) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut pending = vec![root];
    while let Some(&problem) = pending.last() {
        let before = pending.len();
        attempt(problem, &mut pending)?;
        if pending.len() == before {
            pending.pop();
        }
    }
    Ok(())
}
