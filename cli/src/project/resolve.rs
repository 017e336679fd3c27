//! What a path means in a scope: definitions, then imports, then globs, then other crates.

use std::collections::HashMap;
use std::rc::Rc;

use syn::ext::IdentExt;

use super::Project;
use super::cfg::Config;
use super::roots::spelled_like;
use super::scope::{Binding, Import, Meaning, ScopeId, Visibility};
use crate::{Failure, Outcome};

type Answers = HashMap<(ScopeId, String), Option<Binding>>;

struct Resolver<'a> {
    project: &'a mut Project,
    /// While a name is being looked up it has its `earlier` answer, which ends a circle of globs.
    known: Answers,
    /// What the round before found.
    earlier: Answers,
    failure: Option<Failure>,
}

/// The first is empty if the path begins with `::`.
pub fn names_of(path: &syn::Path) -> Vec<String> {
    let mut names = Vec::new();
    if path.leading_colon.is_some() {
        names.push(String::new());
    }
    names.extend(path.segments.iter().map(|it| it.ident.unraw().to_string()));
    names
}

impl Project {
    /// It fails if the path leads into a crate that cannot be read.
    pub(super) fn resolve(&mut self, scope: ScopeId, names: &[String]) -> Outcome<Option<Meaning>> {
        let mut resolver = Resolver {
            project: self,
            known: Answers::new(),
            earlier: Answers::new(),
            failure: None,
        };
        let meaning = resolver.path_until_settled(scope, names);
        match resolver.failure {
            Some(failure) if meaning.is_none() => Err(failure),
            _ => Ok(meaning),
        }
    }

    /// `scope`, and each that it is inside.
    pub(super) fn outward(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |scope| self.scopes[scope.0].parent)
    }

    /// The module that `scope` is, or is a block of.
    pub(super) fn module_of(&self, scope: ScopeId) -> ScopeId {
        self.outward(scope).find(|scope| self.scopes[scope.0].name.is_some()).unwrap_or(scope)
    }

    pub(super) fn crate_of(&self, scope: ScopeId) -> ScopeId {
        self.outward(scope).last().unwrap_or(scope)
    }

    /// What `super` means in `scope`.
    pub(super) fn parent_module(&self, scope: ScopeId) -> Option<ScopeId> {
        let parent = self.scopes[self.module_of(scope).0].parent?;
        Some(self.module_of(parent))
    }

    pub(super) fn can_see(&self, viewer: ScopeId, visibility: Visibility) -> bool {
        match visibility {
            Visibility::Public => true,
            Visibility::Within(module) => self.outward(viewer).any(|scope| scope == module),
        }
    }

    fn narrower(&self, one: Visibility, other: Visibility) -> Visibility {
        match one {
            Visibility::Within(module) if self.can_see(module, other) => one,
            _ => other,
        }
    }
}

impl Resolver<'_> {
    /// In a circle of globs a module may seem to lack a name that the module before it was about
    /// to find. So the search is repeated while its answers change. Each round takes a name at
    /// least one scope further.
    fn path_until_settled(&mut self, scope: ScopeId, names: &[String]) -> Option<Meaning> {
        let mut rounds = 0;
        loop {
            let meaning = self.path(scope, names);
            rounds += 1;
            if meaning.is_some() || self.known == self.earlier || rounds > self.known.len() {
                return meaning;
            }
            self.earlier = std::mem::take(&mut self.known);
        }
    }

    fn path(&mut self, scope: ScopeId, names: &[String]) -> Option<Meaning> {
        let (mut meaning, rest) = match names {
            [root, name, rest @ ..] if root.is_empty() => (self.other_crate(scope, name)?, rest),
            [first, rest @ ..] => (self.first_name(scope, first)?, rest),
            [] => return None,
        };
        for name in rest {
            let Meaning::Module(module) = meaning else { return None };
            meaning = match name.as_str() {
                "super" => Meaning::Module(self.project.parent_module(module)?),
                _ => self.member_seen_from(scope, module, name)?.meaning,
            };
        }
        Some(meaning)
    }

    fn first_name(&mut self, scope: ScopeId, name: &str) -> Option<Meaning> {
        match name {
            "crate" => Some(Meaning::Module(self.project.crate_of(scope))),
            "self" => Some(Meaning::Module(self.project.module_of(scope))),
            "super" => self.project.parent_module(scope).map(Meaning::Module),
            _ => self.in_scope(scope, name),
        }
    }

    fn in_scope(&mut self, scope: ScopeId, name: &str) -> Option<Meaning> {
        if let Some(binding) = self.member(scope, name) {
            return Some(binding.meaning);
        }
        match &self.project.scopes[scope.0] {
            block if block.name.is_none() => self.in_scope(block.parent?, name),
            _ => self.other_crate(scope, name),
        }
    }

    fn member_seen_from(
        &mut self,
        viewer: ScopeId,
        module: ScopeId,
        name: &str,
    ) -> Option<Binding> {
        self.member(module, name).filter(|it| self.project.can_see(viewer, it.visibility))
    }

    fn member(&mut self, scope: ScopeId, name: &str) -> Option<Binding> {
        if let Some(&binding) = self.project.scopes[scope.0].defined.get(name) {
            return Some(binding);
        }
        let key = (scope, name.to_owned());
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        self.known.insert(key.clone(), self.earlier.get(&key).copied().flatten());
        let binding = self.imported(scope, name).or_else(|| self.globbed(scope, name));
        self.known.insert(key, binding);
        binding
    }

    fn imports(&self, scope: ScopeId, name: Option<&str>) -> Vec<Import> {
        let imports = self.project.scopes[scope.0].imports.iter();
        imports.filter(|import| import.name.as_deref() == name).cloned().collect()
    }

    fn imported(&mut self, scope: ScopeId, name: &str) -> Option<Binding> {
        self.imports(scope, Some(name)).iter().find_map(|import| {
            Some(Binding {
                meaning: self.path(scope, &import.path)?,
                visibility: import.visibility,
            })
        })
    }

    /// A glob brings only what its scope can see. Of several that do, the most visible counts.
    fn globbed(&mut self, scope: ScopeId, name: &str) -> Option<Binding> {
        let mut widest: Option<Binding> = None;
        for glob in self.imports(scope, None) {
            // A glob cannot bring in the name that its own path begins with.
            if glob.path.first().is_none_or(|first| first == name) {
                continue;
            }
            let Some(Meaning::Module(module)) = self.path(scope, &glob.path) else { continue };
            let Some(found) = self.member_seen_from(scope, module, name) else { continue };
            let visibility = self.project.narrower(glob.visibility, found.visibility);
            if widest
                .is_none_or(|it| self.project.narrower(it.visibility, visibility) != visibility)
            {
                widest = Some(Binding { visibility, ..found });
            }
        }
        widest
    }

    /// A dependency, or the name that `extern crate .. as ..` at the crate's root gives to one.
    fn other_crate(&mut self, scope: ScopeId, name: &str) -> Option<Meaning> {
        let root = self.project.crate_of(scope);
        match self.project.scopes[root.0].crate_aliases.get(name).cloned().as_deref() {
            Some("self") => Some(Meaning::Module(root)),
            original => self.library(scope, original.unwrap_or(name)),
        }
    }

    fn library(&mut self, scope: ScopeId, name: &str) -> Option<Meaning> {
        let project = &mut *self.project;
        let libraries = project.build.libraries(project.scopes[scope.0].package.as_ref()?);
        let library = libraries.iter().find(|library| library.name == name)?;
        let root = spelled_like(&project.given, library.root);
        let package = Rc::clone(library.package);
        let config = Config::new(project.build.features(&package), &[]);
        // What a dependency's macros make is no concern of this project.
        let unseen = project.unseen.len();
        let added = project.add_crate(&root, Some(package), &config);
        project.unseen.truncate(unseen);
        match added {
            Ok(root) => Some(Meaning::Module(root)),
            Err(failure) => {
                self.failure = Some(failure);
                None
            }
        }
    }
}
