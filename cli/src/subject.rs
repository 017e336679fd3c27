//! The grammar that a command works on, be it Rust types or a `.bnf` file.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{AltId, Analysis, Grammar, Plain, Restriction, RuleTypeId};
use derivant_frontend::TokenInfo;
use derivant_frontend::bnf::{self, BnfFile, BnfMessage, spell_token};
use derivant_frontend::grammar::{Names, RuntimeTables, TokenNames};

use crate::args::{Hints, Selection, Source};
use crate::finding::{File, Finding, Site};
use crate::input::read_source;
use crate::project::{Linked, Project, Sources};
use crate::{Failure, Outcome};

pub enum Subject {
    Rust(Box<Linked>, Sources),
    Bnf(Box<Written>),
}

/// A `.bnf` file and its text.
pub struct Written {
    pub read: BnfFile,
    file: Rc<File>,
}

/// Calls a method of [`Names`], whose places are of another type for each notation.
macro_rules! names {
    ($subject:expr, $($call:tt)*) => {
        match $subject {
            Subject::Rust(linked, _) => linked.model.$($call)*,
            Subject::Bnf(written) => written.read.$($call)*,
        }
    };
}

/// Whatever is neither a folder nor a `.rs` file is taken for BNF, so that a pipe can be too.
pub fn is_bnf(path: &Path) -> bool {
    !path.is_dir() && path.extension().is_none_or(|extension| extension != "rs")
}

impl Written {
    pub fn open(path: &Path, selection: &Selection, hints: &Hints) -> Outcome<Self> {
        let file = read_source(path)?;
        if !selection.features.is_empty() || !selection.cfg.is_empty() {
            return Err(Failure::unusable(
                "`--features` and `--cfg` are for Rust, not for a .bnf file",
            ));
        }
        let read = |start| {
            bnf::read(&file.text, start).map_err(|errors| Finding::all(errors, |at| file.site(at)))
        };
        let mut bnf = read(None)?;
        if let Some(start) = &selection.start {
            bnf = read(Some(start)).map_err(|mut errors| errors.remove(0))?;
        }
        bnf.set_lookahead(hints.lookahead.unwrap_or_default());
        for name in &hints.greedy {
            let unknown = || Failure::unusable(format!("{} has no token `{name}`", file.name));
            bnf.set_greedy(bnf.token(name).ok_or_else(unknown)?);
        }
        Ok(Self { read: bnf, file })
    }

    pub fn site(&self, bytes: Range<usize>) -> Option<Site> {
        self.file.site(bytes)
    }

    fn findings(&self, errors: Vec<BnfMessage>) -> Vec<Finding> {
        Finding::all(errors, |bytes| self.site(bytes))
    }
}

impl Hints {
    /// Rust types say these things in attributes, and a command must not answer for another grammar.
    pub fn refuse_for_rust(&self) -> Outcome<()> {
        let (flag, attribute) = match self {
            Self { lookahead: Some(_), .. } => ("-k", "`#[grammar(lookahead = K)]` on the type"),
            Self { greedy, .. } if !greedy.is_empty() => {
                ("--greedy", "`greedy = TOKEN` in the rule")
            }
            _ => return Ok(()),
        };
        let error = Finding::error(None, format!("`{flag}` is for a .bnf file here"));
        Err(error.help(format!("in Rust, write {attribute}")).into())
    }
}

impl Subject {
    pub fn open(source: &Source, hints: &Hints) -> Outcome<Self> {
        if is_bnf(&source.path) {
            return Ok(Self::Bnf(Box::new(Written::open(&source.path, &source.selection, hints)?)));
        }
        hints.refuse_for_rust()?;
        let mut project = Project::open(&source.path, &source.selection)?;
        let starts = project.starts();
        if starts.is_empty() {
            return Err(project.no_start_symbol().into());
        }
        let start = project.choose(&starts, source.selection.start.as_deref(), "start symbol")?;
        Ok(Self::Rust(Box::new(project.link(start)?), project.sources))
    }

    /// For a command that shows a table, where `-k` says how wide that is for Rust types too.
    pub fn open_for_table(source: &Source, hints: &Hints) -> Outcome<Self> {
        let lookahead = hints.lookahead.filter(|_| is_bnf(&source.path));
        Self::open(source, &Hints { lookahead, greedy: hints.greedy.clone() })
    }

    /// The analysis of a grammar that has a parser.
    pub fn check(&self) -> Result<Analysis, Vec<Finding>> {
        match self {
            Self::Rust(linked, sources) => linked.model.check().map_err(|it| sources.findings(it)),
            Self::Bnf(written) => written.read.check().map_err(|it| written.findings(it)),
        }
    }

    /// The analysis, conflicts and all.
    pub fn analyse(&self) -> Result<Analysis, Vec<Finding>> {
        Analysis::new(self.grammar()).or_else(|_| self.check())
    }

    /// The grammar with a rule for each restricted type, and for each name with soft keywords.
    pub fn plain(&self) -> Result<Plain, Vec<Finding>> {
        Plain::new(self.grammar()).map_err(|_| self.check().err().unwrap_or_default())
    }

    pub fn grammar(&self) -> &Grammar {
        names!(self, grammar())
    }

    pub fn rules(&self) -> impl Iterator<Item = RuleTypeId> + use<> {
        (0..self.grammar().rules.len()).map(RuleTypeId::new)
    }

    pub fn rule_name(&self, rule: RuleTypeId) -> String {
        names!(self, type_name(rule))
    }

    pub fn alternative_name(&self, id: AltId) -> String {
        names!(self, alternative_name(id))
    }

    pub fn variant_name(&self, id: AltId) -> String {
        names!(self, variant_name(id))
    }

    pub fn node_name(&self, id: AltId) -> String {
        names!(self, node_name(id))
    }

    /// `@3`, `-Struct` and so on, with each token as `token` calls it.
    pub fn cuts(
        &self,
        restriction: &Restriction,
        token: impl Fn(Terminal) -> String,
    ) -> Vec<String> {
        let floor = restriction.floor.iter().map(|level| format!("@{}", level.0));
        let variants = restriction.without.iter().map(|&id| self.variant_name(id));
        let left_out = variants.chain(restriction.not_first.iter().map(token));
        let mut cuts: Vec<_> = floor.chain(left_out.map(|name| format!("-{name}"))).collect();
        // A variant may have several rules.
        cuts.dedup();
        cuts
    }

    pub fn rule_site(&self, rule: RuleTypeId) -> Option<Site> {
        match self {
            Self::Rust(linked, sources) => sources.site(linked.model.type_place(rule)),
            Self::Bnf(written) => written.site(written.read.type_place(rule)),
        }
    }

    pub fn token_variant(&self, token: Terminal) -> String {
        match self {
            Self::Rust(linked, _) => linked.model.vocabulary.tokens[token.index()].variant.clone(),
            Self::Bnf(written) => written.read.tokens[token.index()].name.clone(),
        }
    }

    /// What a syntax error calls each token.
    pub fn token_names(&self) -> Vec<TokenNames> {
        match self {
            Self::Rust(linked, _) => {
                linked.model.vocabulary.tokens.iter().map(TokenNames::from).collect()
            }
            Self::Bnf(written) => {
                let names = |token: Terminal| {
                    let word = &written.read.tokens[token.index()].name;
                    TokenNames {
                        soft: None,
                        is_layout: false,
                        label: written.read.token_name(token),
                        variant: word.clone(),
                        text: Some(word.clone()),
                    }
                };
                written.read.bnf.terminals().map(names).collect()
            }
        }
    }

    pub fn runtime_tables<'a>(&self, analysis: &'a Analysis) -> RuntimeTables<'a> {
        match self {
            Self::Rust(linked, _) => linked.model.runtime_tables(analysis),
            Self::Bnf(_) => RuntimeTables::new(analysis, self.token_names(), &|_| None),
        }
    }

    /// Each token as a word of a `.bnf` file: its text if it has just one, or else its variant.
    pub fn token_symbols(&self) -> Vec<String> {
        let rules: HashSet<_> = self.rules().map(|rule| self.rule_name(rule)).collect();
        let names: Vec<&str> = match self {
            Self::Bnf(written) => written.read.tokens.iter().map(|it| it.name.as_str()).collect(),
            Self::Rust(linked, _) => {
                let tokens = &linked.model.vocabulary.tokens;
                let is_word = |text: &&str| {
                    !text.contains(|it: char| it.is_whitespace() || it.is_control())
                        && tokens.iter().all(|other| other.variant != *text)
                };
                tokens
                    .iter()
                    .map(|it| only_text(it).filter(is_word).unwrap_or(&it.variant))
                    .collect()
            }
        };
        names.into_iter().map(|name| spell_token(name, rules.contains(name))).collect()
    }
}

/// The text of a token that is always written alike.
pub fn only_text(token: &TokenInfo) -> Option<&str> {
    match &token.texts[..] {
        [text] if !token.has_regex => Some(text),
        _ => None,
    }
}
