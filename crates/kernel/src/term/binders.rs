//! Renames the names that a form binds.
//!
//! A binder is an argument that is a name, or a pattern or list with names in it. To rename `x` to
//! `y` is to swap the two throughout the scope, which can capture nothing if `y` is not free there.

use alloc::borrow::ToOwned;
use alloc::format;
use alloc::vec::Vec;

use super::{Form, Law, Made, Node, OutOfWork, Shape, Sort, Term, Terms, VAR, bottom_up};

static SWAPPED: Form = Form::new("swapped", &[], &VAR);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A name that is being bound.
    Binder,
    /// A term in which names may be free.
    Body,
    /// A node of a pattern, whose arguments are the parts from this place on.
    Frame(usize),
}

#[derive(Clone, Copy)]
pub struct Part {
    pub term: Term,
    pub sort: &'static Sort,
    /// The argument of the form that it is in.
    pub arg: usize,
    pub role: Role,
}

/// A node that binds names, taken apart. Its first parts are its arguments.
pub struct Opened {
    pub form: &'static Form,
    /// For each argument, a bit for each argument in which it binds.
    pub scopes: &'static [u16],
    pub parts: Vec<Part>,
}

impl Opened {
    pub fn with(&self, role: Role) -> impl Iterator<Item = Part> {
        self.parts.iter().copied().filter(move |part| part.role == role)
    }

    /// A bit for each argument in which `x` is bound by one from `first` on.
    pub fn hiding(&self, x: Term, first: usize) -> u16 {
        let binders = self.with(Role::Binder).filter(|it| it.term == x && it.arg >= first);
        binders.fold(0, |all, binder| all | self.scopes[binder.arg])
    }
}

impl Terms {
    /// Adds the parts inside each one that is marked as a binder, breadth first.
    fn spread(&mut self, mut parts: Vec<Part>) -> Result<Vec<Part>, OutOfWork> {
        let is_plain = |Node { form, .. }: &Node| {
            form.law.is_none() && form.binds.is_none() && form.shape != Shape::Set
        };
        let mut at = 0;
        while let Some(&Part { term, arg, role, .. }) = parts.get(at) {
            self.spend(1)?;
            if let (Role::Binder, Some(node)) = (role, self.node(term).filter(is_plain)) {
                parts[at].role = Role::Frame(parts.len());
                parts.extend(node.args.into_iter().zip(node.form.args).map(|(term, sort)| Part {
                    term,
                    sort,
                    arg,
                    role: if sort.is_pattern { Role::Binder } else { Role::Body },
                }));
            } else if !term.is_name() {
                parts[at].role = Role::Body;
            }
            at += 1;
        }
        Ok(parts)
    }

    /// The names that a pattern binds.
    pub fn binders(&mut self, term: Term) -> Result<Vec<Term>, OutOfWork> {
        let parts =
            self.spread(Vec::from([Part { term, sort: &VAR, arg: 0, role: Role::Binder }]))?;
        Ok(parts.iter().filter(|it| it.role == Role::Binder).map(|it| it.term).collect())
    }

    /// `None` unless the term's form binds names.
    pub fn open(&mut self, term: Term) -> Result<Option<Opened>, OutOfWork> {
        let Some(Node { form: form @ Form { law: Some(Law::Binds(scopes)), .. }, args }) =
            self.node(term)
        else {
            return Ok(None);
        };
        let role = |arg: usize| if scopes[arg] == 0 { Role::Body } else { Role::Binder };
        let args = self.unpack(form, &args).into_iter().zip(form.sorts()).enumerate();
        let parts = self.spread(
            args.map(|(arg, (term, sort))| Part { term, sort, arg, role: role(arg) }).collect(),
        )?;
        Ok(Some(Opened { form, scopes, parts }))
    }

    pub fn close(&mut self, Opened { form, scopes, parts }: Opened) -> Term {
        let mut terms = Vec::from_iter(parts.iter().map(|part| part.term));
        for (at, part) in parts.iter().enumerate().rev() {
            if let (Role::Frame(first), Some(Node { form, .. })) = (part.role, self.node(part.term))
            {
                terms[at] = self.make(form, &terms[first..][..form.args.len()]);
            }
        }
        terms.truncate(scopes.len());
        let args = self.pack(form, terms);
        self.make(form, &args)
    }

    pub fn is_free(&mut self, x: Term, e: Term) -> Result<bool, OutOfWork> {
        self.free_variables(e).map(|free| self.contains(free, x))
    }

    /// A term that is equal, up to renaming, to `e` with `x` and `y` exchanged everywhere.
    fn swap(&mut self, e: Term, x: Term, y: Term) -> Result<Term, OutOfWork> {
        self.free_variables(e)?;
        let known = |terms: &Terms, part: Term| match part {
            _ if part == x => Some(y),
            _ if part == y => Some(x),
            _ if terms.has_free(part, x) || terms.has_free(part, y) => {
                terms.recall(&SWAPPED, &[part, x, y])
            }
            _ => Some(part),
        };
        bottom_up(e, |part, needed| {
            let (None, Some(node)) = (known(self, part), self.node(part)) else { return Ok(()) };
            if let [Some(a), Some(b), Some(c)] = node.parts().map(|arg| known(self, arg)) {
                let swapped = self.remake(node.form, [a, b, c])?;
                self.remember(&SWAPPED, &[part, x, y], swapped);
            } else {
                needed.extend(node.parts());
            }
            self.spend(1)
        })?;
        Ok(known(self, e).expect("just computed"))
    }

    /// Renames the binder at `place`. False, with no change, if `y` is not free to take.
    pub fn rename(
        &mut self,
        opened: &mut Opened,
        place: usize,
        y: Term,
    ) -> Result<bool, OutOfWork> {
        let Part { term: x, arg, .. } = opened.parts[place];
        let scope = opened.scopes[arg];
        self.spend(opened.parts.len() as u64)?;
        let mut is_taken = opened.hiding(y, 0) & scope != 0;
        for body in opened.with(Role::Body).filter(|body| scope >> body.arg & 1 == 1) {
            is_taken |= self.is_free(y, body.term)?;
        }
        // Where two arguments bind one name, the later is the inner.
        let scope = scope & !opened.hiding(x, arg + 1);
        for part in opened.parts.iter_mut().filter(|_| !is_taken) {
            match part.role {
                Role::Binder if (part.term, part.arg) == (x, arg) => part.term = y,
                Role::Body if scope >> part.arg & 1 == 1 => {
                    part.term = self.swap(part.term, x, y)?
                }
                _ => {}
            }
        }
        Ok(!is_taken)
    }

    /// The name to try after so many: `x`, `x'`, `x''`, `x3`. It is of the name space `space`.
    pub fn candidate(&mut self, stem: &str, space: u8, tried: usize) -> Result<Term, OutOfWork> {
        self.spend(1)?;
        if self.borrows_names {
            return Term::made(Made::Fresh, space, tried);
        }
        let name = match tried {
            0..3 => format!("{stem}{}", "'".repeat(tried)),
            _ => format!("{stem}{tried}"),
        };
        self.spend(name.len() as u64 / 8)?;
        self.variable(name.as_bytes()).in_space(space).ok_or(OutOfWork)
    }

    /// Renames each binder that is in the set `taken` and in one of the arguments `args`, as bits.
    pub fn avoid(&mut self, opened: &mut Opened, args: u16, taken: Term) -> Result<(), OutOfWork> {
        for place in 0..opened.parts.len() {
            let Part { term: x, arg, role, .. } = opened.parts[place];
            if role == Role::Binder && args >> arg & 1 == 1 && self.contains(taken, x) {
                let stem = self.name(x).unwrap_or_default();
                let stem =
                    stem.trim_end_matches(|c: char| c == '\'' || c.is_ascii_digit()).to_owned();
                for tried in 1.. {
                    let y = self.candidate(&stem, x.space(), tried)?;
                    if !self.contains(taken, y) && self.rename(opened, place, y)? {
                        break;
                    }
                }
            }
        }
        Ok(())
    }

    /// `e`, where the names that its form binds are not in `taken`, and no two arguments bind the same.
    pub fn freshen(&mut self, e: Term, mut taken: Term) -> Result<Term, OutOfWork> {
        let Some(mut opened) = self.open(e)? else { return Ok(e) };
        for arg in 0..opened.scopes.len() {
            self.avoid(&mut opened, 1 << arg, taken)?;
            for binder in opened.with(Role::Binder).filter(|binder| binder.arg == arg) {
                taken = self.union(taken, binder.term)?;
            }
        }
        Ok(self.close(opened))
    }

    /// `e`, where each argument that has a pattern in `wanted` binds the names of that, if it can.
    pub fn respell(&mut self, e: Term, wanted: &[Option<Term>]) -> Result<Term, OutOfWork> {
        let Some(mut opened) = self.open(e)? else { return Ok(e) };
        let mut changes = Vec::new();
        for (arg, pattern) in wanted.iter().enumerate().filter_map(|(at, it)| Some((at, (*it)?))) {
            let is_own =
                |&at: &usize| (opened.parts[at].arg, opened.parts[at].role) == (arg, Role::Binder);
            changes.extend((0..opened.parts.len()).filter(is_own).zip(self.binders(pattern)?));
        }
        changes.retain(|&(at, y)| {
            opened.parts[at].term != y && opened.parts[at].term.space() == y.space()
        });
        // All step aside first, since one may be about to get the name of another.
        for &(place, y) in &changes {
            self.rename(&mut opened, place, Term::made(Made::Spare, y.space(), place)?)?;
        }
        for (place, y) in changes {
            if opened.parts[place].term != y && !self.rename(&mut opened, place, y)? {
                return Ok(e);
            }
        }
        Ok(self.close(opened))
    }
}
