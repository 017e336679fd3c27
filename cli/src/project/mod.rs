//! Finds the derived types in Rust source, doing the part of rustc's work that a derive relies on:
//! modules, `cfg` and name resolution. Macros are not expanded.

mod build;
mod cargo;
mod cfg;
mod collect;
mod imports;
mod link;
mod resolve;
mod roots;
mod scope;
mod sources;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use syn::DeriveInput;
use syn::ext::IdentExt;

pub use link::{Lexicon, Linked};
pub use scope::TypeId;
pub use sources::Sources;

use crate::args::Selection;
use crate::console::Console;
use crate::finding::Finding;
use crate::input::name_of;
use crate::{Failure, Outcome};
use build::Build;
use cargo::Cargo;
use cfg::Config;
use roots::Root;
use scope::{Scope, ScopeId};

#[derive(Default)]
pub struct Project {
    pub sources: Sources,
    /// A warning for each macro that seems to make derived types.
    pub unseen: Vec<Finding>,
    /// The folder or file, as the user spelled it.
    given: PathBuf,
    build: Build,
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
    /// Not that of its scope, if it has been included.
    file: PathBuf,
}

impl Project {
    /// `path` is a folder or a `.rs` file.
    pub fn open(path: &Path, selection: &Selection) -> Outcome<Self> {
        let real = collect::canonical(path)?;
        let mut cargo = Cargo::default();
        let project = if real.is_dir() {
            Self::of_folder(&mut cargo, path, selection)
        } else {
            Self::of_file(&mut cargo, path, &real, selection)
        };
        // Told at once, since they may be why nothing else works.
        for refusal in &cargo.refusals {
            Console::new().tell(refusal);
        }
        let mut project = project?;
        // A file that is a module of two crates is read twice.
        let mut seen = HashSet::new();
        let ids = (0..project.types.len()).map(TypeId);
        project.own = ids.filter(|&id| seen.insert(project.identity(id))).collect();
        let is_inside = |&id: &TypeId| {
            real.is_dir()
                || project[id].file == real
                || project.ancestors(project[id].scope).any(|scope| scope.file == real)
        };
        project.focus = project.own.iter().copied().filter(is_inside).collect();
        if project.focus.is_empty() {
            return Err(project.nothing_found(path));
        }
        Ok(project)
    }

    fn of_folder(cargo: &mut Cargo, folder: &Path, selection: &Selection) -> Outcome<Self> {
        let mut groups = roots::of_folder(cargo, folder);
        groups.retain(|roots| !roots.is_empty());
        if groups.is_empty() {
            let message =
                format!("{} holds no crate: no package, lib.rs or main.rs", name_of(folder));
            return Err(Finding::error(None, message)
                .help("name a crate's folder, a .rs file or a .bnf file")
                .into());
        }
        let mut project = Self::default();
        for roots in groups {
            let unseen = project.unseen;
            project = Self::of_crates(cargo, folder, &roots, selection)?;
            project.unseen.extend(unseen);
            if !project.types.is_empty() {
                break;
            }
        }
        Ok(project)
    }

    /// A module's names mean what they do in its crate, so that is read if it can be found.
    fn of_file(
        cargo: &mut Cargo,
        path: &Path,
        real: &Path,
        selection: &Selection,
    ) -> Outcome<Self> {
        for root in roots::around_file(cargo, path) {
            if let Ok(project) = Self::of_crates(cargo, path, &[root], selection)
                && (project.scopes.iter().any(|scope| scope.file == real)
                    || project.types.iter().any(|it| it.file == real))
            {
                return Ok(project);
            }
        }
        let itself = roots::as_root(cargo, path);
        Self::of_crates(cargo, path, &[itself], selection)
    }

    fn of_crates(
        cargo: &mut Cargo,
        given: &Path,
        roots: &[Root],
        selection: &Selection,
    ) -> Outcome<Self> {
        let build = Build::new(cargo, roots, selection)?;
        let mut project = Self { given: given.to_owned(), build, ..Self::default() };
        for root in roots {
            let features = match &root.package {
                Some(package) => project.build.features(package),
                None => selection.features.iter().cloned().chain(["default".to_owned()]).collect(),
            };
            let config = Config::new(features, &selection.cfg);
            project.add_crate(&root.file, root.package.clone(), &config)?;
        }
        Ok(project)
    }

    fn nothing_found(&self, path: &Path) -> Failure {
        let message = format!("no type in {} derives `Lexer` or `Grammar`", name_of(path));
        let error = Finding::error(None, message)
            .help("what `#[cfg]` hides takes `--features NAME` or `--cfg test`");
        self.noting_macros(error).into()
    }

    fn noting_macros(&self, finding: Finding) -> Finding {
        if self.unseen.is_empty() {
            return finding;
        }
        finding.note("a macro here makes derived types, and those cannot be seen without compiling")
    }

    /// The same for every reading of one definition.
    pub fn identity(&self, id: TypeId) -> (PathBuf, usize) {
        (self[id].file.clone(), self[id].input.ident.span().byte_range().start)
    }

    fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = &Scope> {
        self.outward(scope).map(|scope| &self.scopes[scope.0])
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
