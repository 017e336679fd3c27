//! What `Cargo.toml` says of a package: its crates, its features and its dependencies by path.
//!
//! It is read directly, as `cargo metadata` refuses a package that is half written.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use toml::{Table, Value};

use crate::input::{name_of, read_source, unreadable};
use crate::{Failure, Outcome};

const MANIFEST: &str = "Cargo.toml";

/// Empty for a file that is in no package.
#[derive(Default)]
pub struct Manifest {
    folder: PathBuf,
    table: Table,
}

/// A library that a package can name.
pub struct Dependency {
    pub root: PathBuf,
    pub manifest: Manifest,
    pub features: BTreeSet<String>,
}

/// The root files of a folder's crates, in groups. A later group matters if the others have no grammar.
pub fn crate_roots(folder: &Path) -> Outcome<Vec<Vec<PathBuf>>> {
    if !folder.join(MANIFEST).is_file() {
        let names = ["lib.rs", "main.rs", "mod.rs", "src/lib.rs", "src/main.rs"];
        return Ok(vec![existing(names.map(|name| folder.join(name)))]);
    }
    let manifest = Manifest::read(folder)?;
    let members = manifest.members().into_iter().map(|member| Manifest::read(&member));
    let members = members.collect::<Outcome<Vec<_>>>()?;
    let examples = |it: &Manifest| it.targets("example", "examples");
    Ok(vec![
        manifest.main_roots(),
        examples(&manifest),
        members.iter().flat_map(Manifest::main_roots).collect(),
        members.iter().flat_map(examples).collect(),
    ])
}

/// The root files of the crates that `file` may be a module of, nearest first.
pub fn roots_around(file: &Path) -> Vec<PathBuf> {
    let mut roots = Vec::new();
    for folder in folders_above(file) {
        roots.extend(existing(["lib.rs", "main.rs"].map(|name| folder.join(name))));
        if folder.join(MANIFEST).is_file() {
            return roots;
        }
        if folder.ends_with("src") {
            break;
        }
    }
    roots
}

/// Those that `path` spells keep that spelling, so that messages do too.
fn folders_above(path: &Path) -> Vec<PathBuf> {
    let real = path.canonicalize().unwrap_or_default();
    let mut spelled = path.ancestors().skip(1);
    let folder = |real: &Path| {
        let is_same =
            |it: &&Path| Path::new(".").join(it).canonicalize().is_ok_and(|it| it == real);
        spelled.next().filter(is_same).unwrap_or(real).to_owned()
    };
    real.ancestors().skip(1).map(folder).collect()
}

fn existing(paths: impl IntoIterator<Item = PathBuf>) -> Vec<PathBuf> {
    paths.into_iter().filter(|path| path.is_file()).collect()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    entries.map(|entry| entry.path()).collect::<BTreeSet<_>>().into_iter().collect()
}

fn strings(list: Option<&Value>) -> impl Iterator<Item = &str> {
    list.and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str)
}

impl Manifest {
    fn read(folder: &Path) -> Outcome<Self> {
        let file = read_source(&folder.join(MANIFEST))?;
        let table = file.text.parse().map_err(|error| unreadable(&file.name, error))?;
        Ok(Self { folder: folder.to_owned(), table })
    }

    /// That of the package that `file` is in.
    pub fn above(file: &Path) -> Outcome<Self> {
        let folder = folders_above(file).into_iter().find(|it| it.join(MANIFEST).is_file());
        folder.map_or_else(|| Ok(Self::default()), |folder| Self::read(&folder))
    }

    fn get(&self, section: &str, key: &str) -> Option<&Value> {
        self.table.get(section)?.get(key)
    }

    fn library(&self) -> PathBuf {
        self.folder.join(self.get("lib", "path").and_then(Value::as_str).unwrap_or("src/lib.rs"))
    }

    fn main_roots(&self) -> Vec<PathBuf> {
        [
            existing([self.library(), self.folder.join("src/main.rs")]),
            self.targets("bin", "src/bin"),
        ]
        .concat()
    }

    /// The targets that `[[section]]` lists, and those that Cargo finds in `folder` by itself.
    fn targets(&self, section: &str, folder: &str) -> Vec<PathBuf> {
        let listed = self.table.get(section).and_then(Value::as_array).into_iter().flatten();
        let listed =
            listed.filter_map(|target| Some(self.folder.join(target.get("path")?.as_str()?)));
        let root = |path: PathBuf| if path.is_dir() { path.join("main.rs") } else { path };
        let found = entries(&self.folder.join(folder)).into_iter().map(root);
        existing(listed.chain(found.filter(|path| path.extension().is_some_and(|it| it == "rs"))))
    }

    fn members(&self) -> Vec<PathBuf> {
        let folders = |member: &str| match member.strip_suffix('*') {
            Some(parent) => entries(&self.folder.join(parent)),
            None => vec![self.folder.join(member)],
        };
        let members = strings(self.get("workspace", "members")).flat_map(folders);
        members.filter(|member| member.join(MANIFEST).is_file()).collect()
    }

    /// The default features and the `wanted` ones, with all that they turn on.
    pub fn features(&self, wanted: &[String]) -> Outcome<BTreeSet<String>> {
        let is_unknown = |name: &&String| {
            self.get("features", name).or(self.get("dependencies", name)).is_none()
        };
        match wanted.iter().find(is_unknown).filter(|_| self.table.contains_key("package")) {
            Some(name) => {
                let manifest = name_of(&self.folder.join(MANIFEST));
                Err(Failure::unusable(format!("{manifest} has no feature `{name}`")))
            }
            None => {
                Ok(self.closure(wanted.iter().map(String::as_str).chain(["default"]).collect()))
            }
        }
    }

    fn closure<'a>(&'a self, mut waiting: Vec<&'a str>) -> BTreeSet<String> {
        let mut features = BTreeSet::new();
        while let Some(feature) = waiting.pop() {
            if features.insert(feature.to_owned()) {
                waiting.extend(strings(self.get("features", feature)));
            }
        }
        features
    }

    /// The library that this package's code calls `name`, if it is its own or is given by a path.
    pub fn dependency(&self, name: &str) -> Option<Dependency> {
        let is_it = |written: &str| written.replace('-', "_") == name;
        let own_name = self.get("lib", "name").or(self.get("package", "name"));
        let (folder, entry) = if own_name.and_then(Value::as_str).is_some_and(is_it) {
            (self.folder.clone(), None)
        } else {
            let sections = ["dependencies", "dev-dependencies"].into_iter();
            let mut entries = sections.filter_map(|it| self.table.get(it)?.as_table()).flatten();
            let (key, entry) = entries.find(|(key, _)| is_it(key))?;
            (self.dependency_folder(key, entry)?, Some(entry))
        };
        let manifest = Self::read(&folder).ok()?;
        let option = |key| entry.and_then(|entry| entry.get(key));
        let has_default = option("default-features").and_then(Value::as_bool).unwrap_or(true);
        let wanted = strings(option("features")).chain(has_default.then_some("default"));
        let features = manifest.closure(wanted.collect());
        Some(Dependency { root: manifest.library(), manifest, features })
            .filter(|it| it.root.is_file())
    }

    fn dependency_folder(&self, key: &str, entry: &Value) -> Option<PathBuf> {
        if entry.get("workspace").is_none() {
            return Some(self.folder.join(entry.get("path")?.as_str()?));
        }
        let above = folders_above(&self.folder.join(MANIFEST));
        let mut manifests = above.iter().filter_map(|folder| Self::read(folder).ok());
        let workspace = manifests.find(|manifest| manifest.table.contains_key("workspace"))?;
        let path = workspace.get("workspace", "dependencies")?.get(key)?.get("path")?;
        Some(workspace.folder.join(path.as_str()?))
    }
}
