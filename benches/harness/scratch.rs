//! A small crate outside the workspace, whose builds are timed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

pub struct Scratch {
    folder: PathBuf,
}

impl Scratch {
    pub const DERIVANT: &str =
        concat!("derivant = { path = '", env!("CARGO_MANIFEST_DIR"), "/../runtime' }");

    /// `dependency` is a line of a manifest.
    pub fn create(name: &str, dependency: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        // A published dependency is not built incrementally, and one at a path would be.
        let manifest = format!(
            "[package]\nname = 'sample'\nedition = '2024'\n[workspace]\n[dependencies]\n{dependency}\n\
             [profile.dev.package.'*']\nincremental = false\n"
        );
        fs::create_dir_all(folder.join("src")).expect("the crate's folder can be made");
        fs::write(folder.join("Cargo.toml"), manifest).expect("the manifest can be written");
        // With our own lock file, every dependency has been fetched already.
        let lock = concat!(env!("CARGO_MANIFEST_DIR"), "/../Cargo.lock");
        fs::copy(lock, folder.join("Cargo.lock")).expect("the lock file can be copied");
        Self { folder }
    }

    pub fn clean(&self) {
        // There is nothing to remove the first time.
        let _ = fs::remove_dir_all(self.folder.join("target"));
    }

    /// Writes the source anew, which is a `touch` if it has not changed, and times a debug build.
    pub fn build(&self, source: &str) -> Duration {
        fs::write(self.folder.join("src/main.rs"), source).expect("the source can be written");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--offline", "--target-dir", "target"]);
        let start = Instant::now();
        assert!(cargo.current_dir(&self.folder).status().expect("cargo runs").success());
        start.elapsed()
    }

    /// The processor time of a [`build`](Self::build), which other work on the machine disturbs far
    /// less. Where the system does not tell it, the elapsed time.
    pub fn build_cost(&self, source: &str) -> Duration {
        let (before, elapsed) = (children_busy(), self.build(source));
        children_busy().zip(before).map_or(elapsed, |(now, before)| now - before)
    }
}

/// The processor time of all finished child processes, on Linux.
fn children_busy() -> Option<Duration> {
    const TICK: Duration = Duration::from_millis(10);
    let status = fs::read_to_string("/proc/self/stat").ok()?;
    let user_and_system = status.rsplit(") ").next()?.split(' ').skip(13).take(2);
    user_and_system.map(|ticks| Some(TICK * ticks.parse::<u32>().ok()?)).sum()
}
