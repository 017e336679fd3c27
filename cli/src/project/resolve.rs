//! What a path means in a scope: definitions, then imports, then globs, then other crates.

use std::collections::HashMap;

use syn::ext::IdentExt;

use super::{Config, Meaning, Project, ScopeId};
use crate::{Failure, Outcome};

struct Resolver<'a> {
    project: &'a mut Project,
    /// `None` also while a name is being looked up, which ends a circle of globs.
    known: HashMap<(ScopeId, String), Option<Meaning>>,
    failure: Option<Failure>,
}

impl Project {
    /// It fails if the path leads into a crate that cannot be read.
    pub(super) fn resolve(&mut self, scope: ScopeId, path: &syn::Path) -> Outcome<Option<Meaning>> {
        let names: Vec<_> = path.segments.iter().map(|it| it.ident.unraw().to_string()).collect();
        let mut resolver = Resolver { project: self, known: HashMap::new(), failure: None };
        let meaning = resolver.path(scope, &names);
        resolver.failure.filter(|_| meaning.is_none()).map_or(Ok(meaning), Err)
    }
}

impl Resolver<'_> {
    fn path(&mut self, scope: ScopeId, names: &[String]) -> Option<Meaning> {
        let (first, rest) = names.split_first()?;
        let start = match first.as_str() {
            "crate" => Meaning::Module(self.outward(scope).last()?),
            "self" | "super" => self.member(self.module(scope)?, first)?,
            _ => self.visible(scope, first)?,
        };
        rest.iter().try_fold(start, |meaning, name| match meaning {
            Meaning::Module(module) => self.member(module, name),
            _ => None,
        })
    }

    fn outward(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |scope| self.project.scopes[scope.0].parent)
    }

    /// The module that `scope` is, or is a block of.
    fn module(&self, scope: ScopeId) -> Option<ScopeId> {
        self.outward(scope).find(|scope| self.project.scopes[scope.0].name.is_some())
    }

    fn visible(&mut self, scope: ScopeId, name: &str) -> Option<Meaning> {
        self.member(scope, name).or_else(|| match &self.project.scopes[scope.0] {
            block if block.name.is_none() => self.visible(block.parent?, name),
            _ => self.other_crate(scope, name),
        })
    }

    fn member(&mut self, scope: ScopeId, name: &str) -> Option<Meaning> {
        match name {
            "self" => return Some(Meaning::Module(scope)),
            "super" => {
                return self.module(self.project.scopes[scope.0].parent?).map(Meaning::Module);
            }
            _ => {}
        }
        let key = (scope, name.to_owned());
        if let Some(&meaning) = self.project.scopes[scope.0].defined.get(name) {
            return Some(meaning);
        } else if let Some(&known) = self.known.get(&key) {
            return known;
        }
        self.known.insert(key.clone(), None);
        let meaning = self.imported(scope, name);
        self.known.insert(key, meaning);
        meaning
    }

    fn imported(&mut self, scope: ScopeId, name: &str) -> Option<Meaning> {
        let here = &self.project.scopes[scope.0];
        let named =
            here.imports.iter().filter(|(alias, _)| alias == name).map(|(_, it)| it.clone());
        let globbed = here.globs.iter().map(|glob| [&glob[..], &[name.to_owned()]].concat());
        // A glob cannot bring in the name that its own path begins with.
        let paths: Vec<_> = named.chain(globbed.filter(|path| path[0] != name)).collect();
        paths.iter().find_map(|path| self.path(scope, path))
    }

    fn other_crate(&mut self, scope: ScopeId, name: &str) -> Option<Meaning> {
        let dependency = self.project.scopes[scope.0].manifest.dependency(name)?;
        let config = Config::new(dependency.features, &[]);
        let unseen = self.project.unseen.len();
        let root = self.project.add_crate(&dependency.root, dependency.manifest, &config);
        self.project.unseen.truncate(unseen);
        root.map_err(|failure| self.failure = Some(failure)).ok().map(Meaning::Module)
    }
}
