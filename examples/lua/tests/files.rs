//! Real Lua files.

use std::path::{Path, PathBuf};

pub fn corpus() -> Vec<(PathBuf, Vec<u8>)> {
    let folder = std::env::var_os("DERIVANT_CORPUS").expect("DERIVANT_CORPUS is set");
    let (mut waiting, mut files) = (vec![Path::new(&folder).join("lua")], Vec::new());
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else {
            files.push((path.clone(), std::fs::read(path).unwrap()));
        }
    }
    files.sort();
    assert!(!files.is_empty(), "the corpus has no Lua files");
    files
}
