//! The packages that a build of some crates takes in by path, and the features that each then has.
//!
//! Cargo would say so itself only after resolving every dependency, which takes a registry.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::cargo::{self, Cargo, Dependency, DependencyKind, MANIFEST, Package, TargetKind};
use super::cfg::Config;
use super::roots::Root;
use crate::args::Selection;
use crate::input::name_of;
use crate::{Failure, Outcome};

/// By the folder of each package.
#[derive(Default)]
pub struct Build(HashMap<PathBuf, Part>);

struct Part {
    package: Rc<Package>,
    /// Those of its dependencies that the build has a use for.
    kinds: Vec<DependencyKind>,
    /// The features that are on, and what they say of dependencies: `dep:a`, `a/b`, `a?/b`.
    on: BTreeSet<String>,
}

/// A crate that another can name.
pub struct Library<'a> {
    pub name: String,
    pub root: &'a Path,
    pub package: &'a Rc<Package>,
}

impl Build {
    pub fn new(cargo: &mut Cargo, roots: &[Root], selection: &Selection) -> Outcome<Self> {
        let mut build = Self::default();
        let is_test = selection.cfg.iter().any(|name| name == "test");
        for root in roots {
            let Some(package) = &root.package else { continue };
            let part = build.part(package);
            part.on.insert("default".to_owned());
            if is_test || matches!(root.kind, TargetKind::Example | TargetKind::Test) {
                part.kinds.push(DependencyKind::Development);
            }
            if root.kind == TargetKind::BuildScript {
                part.kinds.push(DependencyKind::Build);
            }
        }
        for feature in &selection.features {
            build.select(feature)?;
        }
        while build.spread(cargo) {}
        Ok(build)
    }

    fn part(&mut self, package: &Rc<Package>) -> &mut Part {
        self.0.entry(package.folder.clone()).or_insert_with(|| Part {
            package: Rc::clone(package),
            kinds: vec![DependencyKind::Normal],
            on: BTreeSet::new(),
        })
    }

    /// Turns on one of `--features`, in each package that has it.
    fn select(&mut self, feature: &str) -> Outcome<()> {
        let mut is_known = false;
        for part in self.0.values_mut() {
            if let Some(feature) = own_spelling(&part.package, feature) {
                part.on.insert(feature.to_owned());
                is_known = true;
            }
        }
        match self.0.keys().min() {
            Some(folder) if !is_known => {
                let manifest = name_of(&folder.join(MANIFEST));
                Err(Failure::unusable(format!("{manifest} has no feature `{feature}`")))
            }
            _ => Ok(()),
        }
    }

    /// Turns on what follows directly from all that is on. Says whether anything was new.
    fn spread(&mut self, cargo: &mut Cargo) -> bool {
        let mut consequences = Vec::new();
        for part in self.0.values() {
            consequences.push((Rc::clone(&part.package), part.implied()));
            for dependency in part.dependencies() {
                if let Some(package) = dependency.folder.as_ref().and_then(|it| cargo.package(it)) {
                    consequences.push((package, part.asked_of(dependency)));
                }
            }
        }
        let before = self.size();
        for (package, features) in consequences {
            self.part(&package).on.extend(features);
        }
        self.size() > before
    }

    fn size(&self) -> usize {
        self.0.values().map(|part| 1 + part.on.len()).sum()
    }

    pub fn features(&self, package: &Package) -> BTreeSet<String> {
        let on = &self.0[&package.folder].on;
        on.iter().filter(|&name| package.features.contains_key(name)).cloned().collect()
    }

    /// What the crates of `package` can name: its dependencies by path, and its own library.
    pub fn libraries(&self, package: &Package) -> Vec<Library<'_>> {
        let mut libraries = Vec::new();
        for dependency in self.0[&package.folder].dependencies() {
            let Some(mut library) = dependency.folder.as_ref().and_then(|it| self.library(it))
            else {
                continue;
            };
            if dependency.is_renamed {
                library.name = dependency.key.replace('-', "_");
            }
            libraries.push(library);
        }
        libraries.extend(self.library(&package.folder));
        libraries
    }

    fn library(&self, folder: &Path) -> Option<Library<'_>> {
        let package = &self.0.get(folder)?.package;
        let target = package.library()?;
        Some(Library { name: target.name.replace('-', "_"), root: &target.root, package })
    }
}

/// `feature` as `package` would write it, if it has such a feature.
fn own_spelling<'a>(package: &Package, feature: &'a str) -> Option<&'a str> {
    let Some((owner, name)) = feature.split_once('/') else {
        return package.features.contains_key(feature).then_some(feature);
    };
    if package.dependencies.iter().any(|it| it.key == owner.trim_end_matches('?')) {
        return Some(feature);
    }
    (owner == package.name && package.features.contains_key(name)).then_some(name)
}

impl Part {
    fn implied(&self) -> Vec<String> {
        let mut implied = Vec::new();
        for feature in &self.on {
            implied.extend(self.package.features.get(feature).into_iter().flatten().cloned());
            // `a/b` turns an optional `a` on, and the feature of that name.
            if let Some((key, _)) = feature.split_once('/')
                && self.package.dependencies.iter().any(|it| it.key == key && it.is_optional)
            {
                implied.extend([format!("dep:{key}"), key.to_owned()]);
            }
        }
        implied
    }

    fn dependencies(&self) -> impl Iterator<Item = &Dependency> {
        self.package.dependencies.iter().filter(|dependency| {
            dependency.folder.is_some()
                && self.kinds.contains(&dependency.kind)
                && (!dependency.is_optional || self.on.contains(&format!("dep:{}", dependency.key)))
                && dependency.platform.as_deref().is_none_or(is_this_platform)
        })
    }

    fn asked_of(&self, dependency: &Dependency) -> Vec<String> {
        let mut features = dependency.features.clone();
        for (key, feature) in self.on.iter().filter_map(|it| it.split_once('/')) {
            if key.trim_end_matches('?') == dependency.key {
                features.push(feature.to_owned());
            }
        }
        features
    }
}

fn is_this_platform(platform: &str) -> bool {
    match platform.strip_prefix("cfg") {
        Some(predicate) => Config::new(BTreeSet::new(), &[]).satisfies(predicate),
        None => cargo::host() == Some(platform),
    }
}
