//! Finds the derived types in Rust source, doing the part of rustc's work that a derive relies on:
//! modules, `cfg` and name resolution. Macros are not expanded.

mod cfg;
mod collect;
mod link;
mod manifest;
mod resolve;
mod sources;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use syn::DeriveInput;
use syn::ext::IdentExt;

pub use link::{Lexicon, Linked};
pub use sources::Sources;

use crate::args::Selection;
use crate::finding::Finding;
use crate::input::{name_of, unreadable};
use crate::{Failure, Outcome};
use cfg::Config;
use manifest::Manifest;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ScopeId(usize);

#[derive(Default)]
pub struct Project {
    pub sources: Sources,
    /// A warning for each macro that seems to make derived types.
    pub unseen: Vec<Finding>,
    types: Vec<DerivedType>,
    scopes: Vec<Scope>,
    /// The root module of each crate, by its file.
    crates: HashMap<PathBuf, ScopeId>,
    /// The types of the crates that were asked for, and not of their dependencies.
    own: Vec<TypeId>,
    /// Those of them that are in the file that was asked for, or under it.
    focus: Vec<TypeId>,
    lexicons: HashMap<TypeId, Rc<Lexicon>>,
}

pub struct DerivedType {
    /// With `cfg` and `cfg_attr` applied.
    pub input: DeriveInput,
    pub is_lexer: bool,
    pub is_rule: bool,
    scope: ScopeId,
}

/// A module, or a block with items in it.
struct Scope {
    /// `None` for a block.
    name: Option<String>,
    parent: Option<ScopeId>,
    file: PathBuf,
    manifest: Rc<Manifest>,
    defined: HashMap<String, Meaning>,
    imports: Vec<(String, Vec<String>)>,
    globs: Vec<Vec<String>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Module(ScopeId),
    Derived(TypeId),
    OtherType,
}

impl Project {
    /// `path` is a folder or a `.rs` file.
    pub fn open(path: &Path, selection: &Selection) -> Outcome<Self> {
        let real = path.canonicalize().map_err(|error| unreadable(&name_of(path), error))?;
        let mut project = match real.is_dir() {
            true => Self::of_folder(path, selection)?,
            false => Self::of_file(path, &real, selection)?,
        };
        // A file that is a module of two crates is read twice.
        let mut seen = HashSet::new();
        let ids = (0..project.types.len()).map(TypeId);
        project.own = ids.filter(|&id| seen.insert(project.identity(id))).collect();
        let is_inside = |&id: &TypeId| {
            real.is_dir() || project.ancestors(project[id].scope).any(|scope| scope.file == real)
        };
        project.focus = project.own.iter().copied().filter(is_inside).collect();
        if project.focus.is_empty() {
            return Err(project.nothing_found(path));
        }
        Ok(project)
    }

    fn of_folder(folder: &Path, selection: &Selection) -> Outcome<Self> {
        let mut project = Self::default();
        for roots in manifest::crate_roots(folder)? {
            roots.iter().try_for_each(|root| project.add_own_crate(root, selection))?;
            if !project.types.is_empty() {
                break;
            }
        }
        if project.crates.is_empty() {
            let message =
                format!("{} holds no crate: no Cargo.toml, lib.rs or main.rs", name_of(folder));
            return Err(Finding::error(None, message)
                .help("name a crate's folder, a .rs file or a .bnf file")
                .into());
        }
        Ok(project)
    }

    /// A module's names mean what they do in its crate, so that is read if it can be found.
    fn of_file(path: &Path, real: &Path, selection: &Selection) -> Outcome<Self> {
        let read = |root: &Path| {
            let mut project = Self::default();
            project.add_own_crate(root, selection).map(|()| project)
        };
        let mut around =
            manifest::roots_around(path).into_iter().filter_map(|root| read(&root).ok());
        let holder = around.find(|project| project.scopes.iter().any(|scope| scope.file == real));
        holder.map_or_else(|| read(path), Ok)
    }

    fn add_own_crate(&mut self, root: &Path, selection: &Selection) -> Outcome<()> {
        let manifest = Manifest::above(root)?;
        let config = Config::new(manifest.features(&selection.features)?, &selection.cfg);
        self.add_crate(root, manifest, &config).map(drop)
    }

    fn nothing_found(&self, path: &Path) -> Failure {
        let message = format!("no type in {} derives `Lexer` or `Grammar`", name_of(path));
        let error = Finding::error(None, message)
            .help("what `#[cfg]` hides takes `--features NAME` or `--cfg test`");
        self.noting_macros(error).into()
    }

    fn noting_macros(&self, finding: Finding) -> Finding {
        match self.unseen.is_empty() {
            true => finding,
            false => finding.note(
                "a macro here makes derived types, and those cannot be seen without compiling",
            ),
        }
    }

    /// The same for every reading of one definition.
    pub fn identity(&self, id: TypeId) -> (PathBuf, usize) {
        let file = self.scopes[self[id].scope.0].file.clone();
        (file, self[id].input.ident.span().byte_range().start)
    }

    fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = &Scope> {
        let parent = |scope: &&Scope| scope.parent.map(|parent| &self.scopes[parent.0]);
        std::iter::successors(Some(&self.scopes[scope.0]), parent)
    }

    pub fn focus(&self) -> &[TypeId] {
        &self.focus
    }

    pub fn own(&self) -> &[TypeId] {
        &self.own
    }

    /// The one of `candidates` that `wanted` names, with as much of its path as it takes.
    pub fn choose(
        &self,
        candidates: &[TypeId],
        wanted: Option<&str>,
        what: &str,
    ) -> Outcome<TypeId> {
        let fitting = self.named(candidates, wanted);
        let (message, shown) = match (&fitting[..], wanted) {
            (&[only], _) => return Ok(only),
            ([], Some(wanted)) => (format!("there is no {what} `{wanted}`"), candidates),
            ([], None) => (format!("there is no {what}"), candidates),
            _ => (format!("there are {} {what}s", fitting.len()), &fitting[..]),
        };
        let mut error = Finding::error(None, message);
        if !shown.is_empty() {
            let names: Vec<_> = shown.iter().map(|&id| self.short_path(id, candidates)).collect();
            error = error.help(format!("pick one with `--start`: {}", names.join(", ")));
        }
        Err(self.noting_macros(error).into())
    }

    pub fn named(&self, candidates: &[TypeId], wanted: Option<&str>) -> Vec<TypeId> {
        let suffix = wanted.map(|it| format!("::{}", it.strip_prefix("crate::").unwrap_or(it)));
        let fits = |&id: &TypeId| {
            suffix.as_ref().is_none_or(|it| format!("::{}", self.path(id).join("::")).ends_with(it))
        };
        candidates.iter().copied().filter(fits).collect()
    }

    fn path(&self, id: TypeId) -> Vec<String> {
        let modules = self.ancestors(self[id].scope).filter_map(|scope| scope.name.clone());
        let mut path: Vec<_> = [self[id].name()].into_iter().chain(modules).collect();
        path.reverse();
        path
    }

    /// The shortest end of its path that tells it from the `others`.
    pub fn short_path(&self, id: TypeId, others: &[TypeId]) -> String {
        let path = self.path(id);
        let mut ends = (0..path.len()).rev().map(|from| path[from..].join("::"));
        ends.find(|end| self.named(others, Some(end)).len() <= 1).unwrap_or_else(|| path.join("::"))
    }
}

impl std::ops::Index<TypeId> for Project {
    type Output = DerivedType;

    fn index(&self, id: TypeId) -> &DerivedType {
        &self.types[id.0]
    }
}

impl DerivedType {
    pub fn name(&self) -> String {
        self.input.ident.unraw().to_string()
    }
}
