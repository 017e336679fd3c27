//! Errors, warnings and notes at places in files, rendered as rustc does or as JSON.

use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use derivant::LineIndex;
use derivant_automata_core::parser::Cure;
use derivant_frontend::{Message, Remark};
use serde_json::{Value, json};

pub struct File {
    pub name: String,
    pub path: PathBuf,
    pub text: String,
}

#[derive(Clone)]
pub struct Site {
    pub file: Rc<File>,
    pub bytes: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Clone)]
pub struct Finding {
    pub severity: Severity,
    message: Message<Option<Site>>,
    pub remedies: Vec<Remedy>,
}

/// A cure, as edits of the user's files.
#[derive(Clone)]
pub struct Remedy {
    pub help: String,
    pub cure: Cure,
    pub edits: Vec<Edit>,
}

/// `text` takes the place of what is at `site`, which may be empty.
#[derive(Clone)]
pub struct Edit {
    pub site: Site,
    pub text: String,
}

impl File {
    pub fn site(self: &Rc<Self>, bytes: Range<usize>) -> Option<Site> {
        self.text.get(bytes.clone()).map(|_| Site { file: Rc::clone(self), bytes })
    }
}

impl Finding {
    pub fn error(site: Option<Site>, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: Message::new(site, message),
            remedies: Vec::new(),
        }
    }

    pub fn warning(site: Option<Site>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(site, message) }
    }

    pub fn remark(message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(None, message) }
    }

    /// The frontend's messages as errors.
    pub fn all<P>(messages: Vec<Message<P>>, site: impl Fn(P) -> Option<Site>) -> Vec<Self> {
        let error = |Message { place, message, remarks, rivals, cures }: Message<P>| {
            let rivals = rivals.into_iter().map(|(place, text)| (site(place), text)).collect();
            let message = Message { place: site(place), message, remarks, rivals, cures };
            Self { severity: Severity::Error, message, remedies: Vec::new() }
        };
        messages.into_iter().map(error).collect()
    }

    /// Makes a remedy of each cure that has `edits`.
    pub fn with_remedies(self, edits: impl Fn(&Cure) -> Option<Vec<Edit>>) -> Self {
        let remedy = |(help, cure): &(String, Cure)| {
            Some(Remedy { help: help.clone(), cure: cure.clone(), edits: edits(cure)? })
        };
        Self { remedies: self.message.cures.iter().filter_map(remedy).collect(), ..self }
    }

    pub fn note(self, text: impl Into<String>) -> Self {
        Self { message: self.message.note(text), ..self }
    }

    pub fn help(self, text: impl Into<String>) -> Self {
        Self { message: self.message.help(text), ..self }
    }

    pub fn render(&self, is_coloured: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let remarks = self.message.remarks.iter().map(|remark| match remark {
            Remark::Note(text) => Level::NOTE.message(text),
            Remark::Help(text) => Level::HELP.message(text),
        });
        let title = Group::with_title(level.primary_title(&self.message.message));
        let mut groups = vec![shown(title, &self.message.place).elements(remarks)];
        for (site, text) in &self.message.rivals {
            groups.push(shown(Group::with_title(Level::NOTE.secondary_title(text)), site));
        }
        if is_coloured { Renderer::styled() } else { Renderer::plain() }.render(&groups)
    }

    fn to_json(&self) -> Value {
        let (mut notes, mut help) = (Vec::new(), Vec::new());
        for remark in &self.message.remarks {
            match remark {
                Remark::Note(text) => notes.push(text),
                Remark::Help(text) => help.push(text),
            }
        }
        let rival = |(site, text): &(Option<Site>, String)| json!({ "message": text, "at": site.as_ref().map(Site::to_json) });
        json!({
            "level": match self.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                Severity::Note => "note",
            },
            "message": self.message.message,
            "at": self.message.place.as_ref().map(Site::to_json),
            "notes": notes,
            "help": help,
            "cures": self.remedies.iter().map(Remedy::to_json).collect::<Value>(),
            "rivals": self.message.rivals.iter().map(rival).collect::<Value>(),
            "rendered": self.render(false),
        })
    }
}

fn shown<'a>(group: Group<'a>, site: &'a Option<Site>) -> Group<'a> {
    group.elements(site.iter().map(|Site { file, bytes }| {
        let mark = AnnotationKind::Primary.span(bytes.clone());
        Snippet::source(&file.text).path(&file.name).annotation(mark)
    }))
}

impl Remedy {
    pub fn to_json(&self) -> Value {
        let edit = |Edit { site, text }: &Edit| json!({ "at": site.to_json(), "text": text });
        json!({
            "help": self.help,
            "chooses_no_tree": self.cure.chooses_no_tree(),
            "edits": self.edits.iter().map(edit).collect::<Value>(),
        })
    }
}

impl Site {
    pub fn text(&self) -> &str {
        &self.file.text[self.bytes.clone()]
    }

    fn to_json(&self) -> Value {
        let index = LineIndex::new(&self.file.text);
        let (start, end) = (index.locate(self.bytes.start), index.locate(self.bytes.end));
        json!({
            "file": self.file.name,
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
        })
    }
}

pub fn has_errors(findings: &[Finding]) -> bool {
    findings.iter().any(|finding| finding.severity == Severity::Error)
}

pub fn to_json(findings: &[Finding]) -> Value {
    let diagnostics: Value = findings.iter().map(Finding::to_json).collect();
    json!({ "ok": !has_errors(findings), "diagnostics": diagnostics })
}
