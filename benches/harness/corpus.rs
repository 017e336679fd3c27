//! The input files: real ones from a folder, or generated stand-ins.

use std::fmt;
use std::path::{Path, PathBuf};

use super::generate;
use super::language::Language;

const EXTENSIONS: [(&str, Language); 3] =
    [("json", Language::Json), ("lua", Language::Lua), ("c", Language::C)];

pub struct File {
    pub name: String,
    pub language: Language,
    pub text: String,
}

pub struct Corpus {
    folder: Option<PathBuf>,
    pub files: Vec<File>,
}

impl Corpus {
    /// Every `.json`, `.lua` and `.c` file directly in `DERIVANT_CORPUS`.
    pub fn from_environment() -> Self {
        let (folder, files) = match from_variable("DERIVANT_CORPUS", read) {
            Some((folder, files)) => (Some(folder), files),
            None => (None, EXTENSIONS.map(generated).into()),
        };
        Self { folder, files }
    }

    /// Whole Lua programs: those under its folder `lua`, or else its own Lua files.
    pub fn lua_programs(&self) -> Vec<String> {
        let (mut waiting, mut texts) =
            (Vec::from_iter(self.folder.iter().map(|it| it.join("lua"))), Vec::new());
        while let Some(path) = waiting.pop() {
            match path.read_dir() {
                Ok(entries) => waiting.extend(entries.flatten().map(|entry| entry.path())),
                Err(_) => texts.extend(std::fs::read_to_string(path)),
            }
        }
        if texts.is_empty() {
            let files = self.files.iter().filter(|file| file.language == Language::Lua);
            texts.extend(files.map(|file| file.text.clone()));
        }
        texts
    }
}

/// The path in an environment variable, if it is set, and what `read` makes of it. A failure ends the run.
pub fn from_variable<T>(
    name: &str,
    read: impl Fn(&Path) -> std::io::Result<T>,
) -> Option<(PathBuf, T)> {
    let path = PathBuf::from(std::env::var_os(name).filter(|path| !path.is_empty())?);
    let value = read(&path).unwrap_or_else(|error| {
        eprintln!("{name} is {}: {error}", path.display());
        std::process::exit(2)
    });
    Some((path, value))
}

fn generated((extension, language): (&str, Language)) -> File {
    File { name: format!("generated.{extension}"), language, text: generate::text(language) }
}

fn read(folder: &Path) -> std::io::Result<Vec<File>> {
    let entries = std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    let mut files = Vec::new();
    for (extension, language) in EXTENSIONS {
        for path in paths.iter().filter(|path| path.extension().is_some_and(|e| e == extension)) {
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            files.push(File { name, language, text: std::fs::read_to_string(path)? });
        }
    }
    if files.is_empty() {
        Err(std::io::Error::other("no .json, .lua or .c file"))
    } else {
        Ok(files)
    }
}

impl fmt::Display for Corpus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.folder {
            Some(folder) => write!(f, "Input: the files in {}", folder.display()),
            None => {
                f.write_str("Input: generated. For real files, set DERIVANT_CORPUS to a folder.")
            }
        }
    }
}
