//! Which crates a folder or a file on the command line stands for.

use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use super::cargo::{Cargo, MANIFEST, Package, TargetKind, real};

/// The root file of a crate.
pub struct Root {
    pub file: PathBuf,
    pub kind: TargetKind,
    pub package: Option<Rc<Package>>,
}

/// A folder's crates, in groups. A later group matters if the others have no grammar.
pub fn of_folder(cargo: &mut Cargo, folder: &Path) -> Vec<Vec<Root>> {
    let Some(workspace) = cargo.workspace(folder) else {
        let names = ["lib.rs", "main.rs", "mod.rs", "src/lib.rs", "src/main.rs"];
        let files = names.iter().map(|name| folder.join(name)).filter(|file| file.is_file());
        return vec![files.map(|file| as_root(cargo, &file)).collect()];
    };
    let own = Vec::from_iter(cargo.package(folder));
    let members = if workspace.root == real(folder) { &workspace.members[..] } else { &[] };
    let mut groups = Vec::new();
    for packages in [&own[..], members] {
        groups.push(targets(packages, &[TargetKind::Library, TargetKind::Binary], folder));
        groups.push(targets(packages, &[TargetKind::Example], folder));
    }
    groups
}

fn targets(packages: &[Rc<Package>], kinds: &[TargetKind], given: &Path) -> Vec<Root> {
    let mut roots = Vec::new();
    for package in packages {
        for target in &package.targets {
            if kinds.contains(&target.kind) && target.root.is_file() {
                let file = spelled_like(given, &target.root);
                roots.push(Root { file, kind: target.kind, package: Some(Rc::clone(package)) });
            }
        }
    }
    roots
}

/// `file` as the root of a crate, in the nearest package above it.
pub fn as_root(cargo: &mut Cargo, file: &Path) -> Root {
    let real_file = real(file);
    let package = home(&real_file).and_then(|folder| cargo.package(folder));
    let mut targets = package.iter().flat_map(|package| &package.targets);
    // A file that Cargo does not know may name whatever a test can.
    let kind = targets.find(|it| it.root == real_file).map_or(TargetKind::Test, |it| it.kind);
    Root { file: file.to_owned(), kind, package }
}

/// The nearest folder above `file` that has a manifest.
fn home(file: &Path) -> Option<&Path> {
    file.ancestors().skip(1).find(|folder| folder.join(MANIFEST).is_file())
}

/// The crates that `file` may be a module of, nearest first.
pub fn around_file(cargo: &mut Cargo, file: &Path) -> Vec<Root> {
    let real_file = real(file);
    let home = home(&real_file);
    let package = home.and_then(|folder| cargo.package(folder));
    let targets = || package.iter().flat_map(|package| &package.targets);
    if targets().any(|target| target.root == real_file) {
        return Vec::new();
    }
    let mut around = Vec::new();
    for folder in real_file.ancestors().skip(1) {
        let mut files = vec![folder.join("lib.rs"), folder.join("main.rs")];
        for target in targets() {
            if target.root.parent() == Some(folder) && !files.contains(&target.root) {
                files.push(target.root.clone());
            }
        }
        for root in files.iter().filter(|root| root.is_file()) {
            around.push(as_root(cargo, &spelled_like(file, root)));
        }
        if Some(folder) == home || folder.ends_with("src") {
            break;
        }
    }
    around
}

/// The absolute `path` as messages should have it: relative, if what the user has `given` is.
pub fn spelled_like(given: &Path, path: &Path) -> PathBuf {
    if given.is_absolute() {
        return path.to_owned();
    }
    for (steps, folder) in real(Path::new(".")).ancestors().enumerate() {
        if let Ok(rest) = path.strip_prefix(folder) {
            return std::iter::repeat_n(Component::ParentDir, steps)
                .chain(rest.components())
                .collect();
        }
    }
    path.to_owned()
}
