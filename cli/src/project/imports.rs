//! The `use` lines that bring a grammar's types into scope at its start symbol.

use std::collections::BTreeMap;

use super::Project;
use super::scope::{Meaning, ScopeId, Visibility};

/// A name that the start symbol's scope lacks, and what it has to mean there.
pub struct Wanted {
    pub name: String,
    pub meaning: Meaning,
}

#[derive(Default)]
pub struct Imports {
    pub lines: Vec<String>,
    /// The wanted names that no path reaches.
    pub private: Vec<String>,
}

/// What is imported from one module.
struct Source<'a> {
    module: ScopeId,
    /// Each with its name in the module.
    items: Vec<(String, &'a Wanted)>,
}

impl Project {
    /// A glob for each module, which also serves its types to come, unless its names would clash.
    pub(super) fn imports_for(&mut self, scope: ScopeId, wanted: &[Wanted]) -> Imports {
        let mut imports = Imports::default();
        let mut sources = BTreeMap::new();
        for item in wanted {
            let Some((module, mut path)) = self.route(scope, item.meaning) else {
                imports.private.push(item.name.clone());
                continue;
            };
            let original = path.pop().unwrap_or_default();
            let source = sources.entry(path).or_insert(Source { module, items: Vec::new() });
            source.items.push((original, item));
        }
        let modules: Vec<ScopeId> = sources.values().map(|source| source.module).collect();
        for (path, Source { module, items }) in sources {
            let prefix: String = path.iter().map(|name| format!("{}::", raw(name))).collect();
            let is_globbed = !path.is_empty()
                && items.iter().any(|(original, item)| {
                    *original == item.name && matches!(item.meaning, Meaning::Derived(_))
                })
                && self.can_glob(scope, module, &modules);
            if is_globbed {
                imports.lines.push(format!("use {prefix}*;"));
            }
            for (original, item) in items {
                if original != item.name {
                    imports.lines.push(format!(
                        "use {prefix}{} as {};",
                        raw(&original),
                        raw(&item.name)
                    ));
                } else if !is_globbed {
                    imports.lines.push(format!("use {prefix}{};", raw(&original)));
                }
            }
        }
        imports
    }

    /// A path by which `viewer` reaches `meaning`, and the module that has its last name. That is
    /// where it is defined, if that can be seen, or else a module that exports it again.
    fn route(&mut self, viewer: ScopeId, meaning: Meaning) -> Option<(ScopeId, Vec<String>)> {
        let (home, name) = match meaning {
            Meaning::Derived(id) => (self[id].scope, self[id].name()),
            Meaning::Module(module) => match &self.scopes[module.0] {
                root if root.parent.is_none() => {
                    return Some((module, self.path_to(viewer, module)?));
                }
                inner => (inner.parent?, inner.name.clone()?),
            },
            Meaning::OtherType => return None,
        };
        let everywhere = (0..self.scopes.len()).map(ScopeId);
        let candidates: Vec<_> = self.outward(home).chain(everywhere).collect();
        candidates.into_iter().find_map(|module| {
            let mut path = self.path_to(viewer, module)?;
            path.push(name.clone());
            (self.resolve(viewer, &path).ok()? == Some(meaning)).then_some((module, path))
        })
    }

    /// From the root of its crate, whether or not that is private.
    fn path_to(&self, viewer: ScopeId, module: ScopeId) -> Option<Vec<String>> {
        let names = self.outward(module).map(|scope| self.scopes[scope.0].name.clone());
        let mut path: Vec<String> = names.collect::<Option<_>>()?;
        path.reverse();
        let root = self.crate_of(module);
        path[0] = if root == self.crate_of(viewer) {
            "crate".to_owned()
        } else {
            let libraries = self.build.libraries(self.scopes[viewer.0].package.as_ref()?);
            libraries.into_iter().find(|it| it.root == self.scopes[root.0].file)?.name
        };
        Some(path)
    }

    /// Whether all that `module` brings is new to `viewer`, and to the other `modules`.
    fn can_glob(&mut self, viewer: ScopeId, module: ScopeId, modules: &[ScopeId]) -> bool {
        let scope = &self.scopes[module.0];
        let is_seen = |visibility: Visibility| self.can_see(viewer, visibility);
        if scope.imports.iter().any(|import| is_seen(import.visibility)) {
            return false;
        }
        let brought = scope.defined.iter().filter(|(_, binding)| is_seen(binding.visibility));
        let brought: Vec<_> = brought.map(|(name, it)| (name.clone(), it.meaning)).collect();
        brought.into_iter().all(|(name, meaning)| {
            let has_it = |other: &&ScopeId| self.scopes[other.0].defined.contains_key(&name);
            modules.iter().filter(has_it).count() == 1
                && self.resolve(viewer, &[name]).is_ok_and(|it| it.is_none_or(|it| it == meaning))
        })
    }
}

/// `name` as it has to be written.
fn raw(name: &str) -> String {
    let is_plain = name == "crate" || syn::parse_str::<syn::Ident>(name).is_ok();
    if is_plain { name.to_owned() } else { format!("r#{name}") }
}
