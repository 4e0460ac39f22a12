//! A system as a caller holds it. What can be done with one is in `api/`.

use std::{fmt, ptr};

use crate::{builtin, kernel};

/// A set of rules, with the syntax that they are about. The default is `afp`.
#[derive(Clone, Copy)]
pub struct System(pub(crate) &'static kernel::System);

impl Default for System {
    fn default() -> System {
        System(&builtin::AFP)
    }
}

impl PartialEq for System {
    fn eq(&self, other: &System) -> bool {
        ptr::eq(self.0, other.0)
    }
}

impl Eq for System {}

impl fmt::Debug for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name)
    }
}
