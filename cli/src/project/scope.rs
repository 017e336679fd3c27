//! What a module or a block defines and imports.

use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;

use super::cargo::Package;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(pub(super) usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ScopeId(pub usize);

/// A module, or a block with items in it.
pub struct Scope {
    /// `None` for a block.
    pub name: Option<String>,
    pub parent: Option<ScopeId>,
    pub file: PathBuf,
    pub package: Option<Rc<Package>>,
    pub defined: HashMap<String, Binding>,
    pub imports: Vec<Import>,
    /// For each `extern crate a as b`, `a` under `b`. Those of a root hold in all of its crate.
    pub crate_aliases: HashMap<String, String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Module(ScopeId),
    Derived(TypeId),
    OtherType,
}

/// A name's meaning in a scope, and who else may see it there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Binding {
    pub meaning: Meaning,
    pub visibility: Visibility,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visibility {
    Public,
    /// To this module and all that is inside it.
    Within(ScopeId),
}

#[derive(Clone)]
pub struct Import {
    /// `None` for a glob.
    pub name: Option<String>,
    /// Its first name is empty if it begins with `::`.
    pub path: Vec<String>,
    pub visibility: Visibility,
}

impl Scope {
    pub fn new(
        name: Option<String>,
        parent: Option<ScopeId>,
        file: PathBuf,
        package: Option<Rc<Package>>,
    ) -> Self {
        Self {
            name,
            parent,
            file,
            package,
            defined: HashMap::new(),
            imports: Vec::new(),
            crate_aliases: HashMap::new(),
        }
    }
}
