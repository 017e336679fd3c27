//! Asks `cargo metadata` what a manifest says.
//!
//! With `--no-deps` Cargo resolves nothing, so it writes no lock file and needs no registry.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::rc::Rc;
use std::sync::LazyLock;

use serde_json::Value;

use crate::finding::Finding;
use crate::input::name_of;

pub const MANIFEST: &str = "Cargo.toml";

/// Remembers Cargo's answers. All paths here are absolute.
#[derive(Default)]
pub struct Cargo {
    /// By the folder of each manifest that was asked about, or that came with an answer.
    workspaces: HashMap<PathBuf, Option<Rc<Workspace>>>,
    /// A warning for each manifest that Cargo would not read.
    pub refusals: Vec<Finding>,
}

pub struct Workspace {
    pub root: PathBuf,
    pub members: Vec<Rc<Package>>,
}

pub struct Package {
    pub name: String,
    pub folder: PathBuf,
    pub targets: Vec<Target>,
    /// What each feature turns on.
    pub features: BTreeMap<String, Vec<String>>,
    pub dependencies: Vec<Dependency>,
}

pub struct Target {
    pub kind: TargetKind,
    pub name: String,
    pub root: PathBuf,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TargetKind {
    Library,
    Binary,
    Example,
    /// A test or a benchmark.
    Test,
    BuildScript,
}

pub struct Dependency {
    /// Its key in the manifest, by which features name it.
    pub key: String,
    pub is_renamed: bool,
    /// `None` unless it is given by a path.
    pub folder: Option<PathBuf>,
    pub kind: DependencyKind,
    /// `cfg(..)`, or the name of a platform.
    pub platform: Option<String>,
    pub is_optional: bool,
    /// With `default`, unless that is turned off.
    pub features: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DependencyKind {
    Normal,
    Development,
    Build,
}

impl Cargo {
    /// That of the manifest in `folder`, if there is one and Cargo accepts it.
    pub fn workspace(&mut self, folder: &Path) -> Option<Rc<Workspace>> {
        let folder = real(folder);
        if let Some(known) = self.workspaces.get(&folder) {
            return known.clone();
        }
        let workspace = self.ask(&folder.join(MANIFEST)).map(Rc::new);
        for member in workspace.iter().flat_map(|workspace| &workspace.members) {
            self.workspaces.insert(member.folder.clone(), workspace.clone());
        }
        self.workspaces.insert(folder, workspace.clone());
        workspace
    }

    pub fn package(&mut self, folder: &Path) -> Option<Rc<Package>> {
        let folder = real(folder);
        self.workspace(&folder)?.members.iter().find(|member| member.folder == folder).cloned()
    }

    fn ask(&mut self, manifest: &Path) -> Option<Workspace> {
        if !manifest.is_file() {
            return None;
        }
        let mut command = tool("cargo");
        command.args(["metadata", "--format-version=1", "--no-deps", "--offline", "--quiet"]);
        command.args(["--color=never", "--manifest-path"]).arg(manifest);
        let answer = output(command).and_then(|json| {
            let value = serde_json::from_str(&json).map_err(|error| error.to_string())?;
            read_workspace(&value).ok_or_else(|| "its answer was not understood".to_owned())
        });
        match answer {
            Ok(workspace) => Some(workspace),
            Err(cause) => {
                let message = format!("`cargo metadata` cannot read {}", name_of(manifest));
                let outcome = "so its targets, default features and dependencies are not known";
                self.refusals.push(Finding::warning(None, message).note(cause).note(outcome));
                None
            }
        }
    }
}

/// The name of this computer's platform.
pub fn host() -> Option<&'static str> {
    static VERSION: LazyLock<String> = LazyLock::new(|| {
        let mut command = tool("cargo");
        command.arg("-vV");
        output(command).unwrap_or_default()
    });
    VERSION.lines().find_map(|line| line.strip_prefix("host: "))
}

/// What `rustc --print cfg` says of this computer: a `name` or `name="value"` on each line.
pub fn host_cfg() -> Option<String> {
    let mut command = tool("rustc");
    command.args(["--print", "cfg"]);
    output(command).ok()
}

/// `cargo` or `rustc`, unless the variable of that name in capitals says where it is.
fn tool(name: &str) -> Command {
    let mut command =
        Command::new(std::env::var_os(name.to_uppercase()).unwrap_or_else(|| name.into()));
    // A `rust-toolchain.toml` would otherwise start a download.
    command.env("RUSTUP_AUTO_INSTALL", "0").stdin(Stdio::null());
    command
}

fn output(mut command: Command) -> Result<String, String> {
    let output = command.output().map_err(|error| format!("cannot run Cargo: {error}"))?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(complaint.trim().trim_start_matches("error: ").to_owned());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

pub fn real(path: &Path) -> PathBuf {
    Path::new(".").join(path).canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn read_workspace(value: &Value) -> Option<Workspace> {
    Some(Workspace {
        root: read_path(&value["workspace_root"])?,
        members: read_list(&value["packages"], |it| read_package(it).map(Rc::new))?,
    })
}

fn read_package(value: &Value) -> Option<Package> {
    let mut features = BTreeMap::new();
    for (name, implied) in value["features"].as_object()? {
        features.insert(name.clone(), read_list(implied, read_string)?);
    }
    Some(Package {
        name: read_string(&value["name"])?,
        folder: real(Path::new(value["manifest_path"].as_str()?).parent()?),
        targets: read_list(&value["targets"], read_target)?,
        features,
        dependencies: read_list(&value["dependencies"], read_dependency)?,
    })
}

fn read_target(value: &Value) -> Option<Target> {
    let kind = match value["kind"][0].as_str()? {
        "bin" => TargetKind::Binary,
        "example" => TargetKind::Example,
        "test" | "bench" => TargetKind::Test,
        "custom-build" => TargetKind::BuildScript,
        _ => TargetKind::Library,
    };
    Some(Target { kind, name: read_string(&value["name"])?, root: read_path(&value["src_path"])? })
}

fn read_dependency(value: &Value) -> Option<Dependency> {
    let mut features = read_list(&value["features"], read_string)?;
    if value["uses_default_features"] == true {
        features.push("default".to_owned());
    }
    Some(Dependency {
        key: read_string(&value["rename"]).or_else(|| read_string(&value["name"]))?,
        is_renamed: value["rename"].is_string(),
        folder: read_path(&value["path"]),
        kind: match value["kind"].as_str() {
            Some("dev") => DependencyKind::Development,
            Some("build") => DependencyKind::Build,
            _ => DependencyKind::Normal,
        },
        platform: read_string(&value["target"]),
        is_optional: value["optional"] == true,
        features,
    })
}

fn read_list<T>(value: &Value, read: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    value.as_array()?.iter().map(read).collect()
}

fn read_string(value: &Value) -> Option<String> {
    value.as_str().map(str::to_owned)
}

fn read_path(value: &Value) -> Option<PathBuf> {
    value.as_str().map(|path| real(Path::new(path)))
}

impl Package {
    pub fn library(&self) -> Option<&Target> {
        self.targets.iter().find(|target| target.kind == TargetKind::Library)
    }
}
