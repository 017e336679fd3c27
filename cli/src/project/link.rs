//! Gathers a start symbol's lexer and types, as the derive's relay does.

use std::collections::HashMap;
use std::rc::Rc;

use derivant_automata_core::parser::RuleTypeId;
use derivant_frontend::grammar::spelled;
use derivant_frontend::grammar::{
    Mention, MentionKind, Model, RuleType, TypeOptions, documentation, listed,
};
use derivant_frontend::lexer::{self, CheckedLexer};
use derivant_frontend::{Place, Vocabulary};
use syn::Path;

use super::Project;
use super::imports::Wanted;
use super::resolve::names_of;
use super::scope::{Meaning, TypeId};
use crate::Outcome;
use crate::finding::Finding;

const WRITE_A_FULL_PATH: &str =
    "write it here with a `crate::` path, and see that the start symbol may use that";

pub struct Lexicon {
    pub id: TypeId,
    pub lexer: CheckedLexer,
    pub vocabulary: Vocabulary,
    /// For each token.
    pub documentation: Vec<String>,
    pub defines: Vec<(String, String)>,
}

pub struct Linked {
    pub model: Model,
    pub lexicon: Rc<Lexicon>,
    /// Indexed by [`RuleTypeId`], so a type with parameters is here once for each instance.
    pub types: Vec<TypeId>,
}

/// What a mention in a rule turns out to be.
enum Lookup {
    Found(TypeId),
    /// It is known where it is written, but not at the start symbol.
    NotInScope(TypeId, Wanted),
    Wrong(Finding),
}

fn quoted<'a>(names: impl Iterator<Item = &'a String>) -> String {
    listed(&names.map(|name| format!("`{name}`")).collect::<Vec<_>>(), "and")
}

impl Project {
    fn tokens_option(&self, id: TypeId) -> Option<Path> {
        TypeOptions::read(&self[id].input.attrs, &mut Vec::new())
            .tokens
            .filter(|_| self[id].is_rule)
    }

    pub fn starts_among(&self, types: &[TypeId]) -> Vec<TypeId> {
        types.iter().copied().filter(|&id| self.tokens_option(id).is_some()).collect()
    }

    /// The start symbols in focus. A file that has none gets those of its crate.
    pub fn starts(&self) -> Vec<TypeId> {
        let near = self.starts_among(&self.focus);
        if near.is_empty() { self.starts_among(&self.own) } else { near }
    }

    pub fn no_start_symbol(&self) -> Finding {
        let help = "mark the type of a whole input with `#[grammar(tokens = YourTokenEnum)]`";
        self.noting_macros(Finding::error(None, "there is no start symbol").help(help))
    }

    /// The lexer that `wanted` names, or whose start symbol it names; or else the only one.
    pub fn choose_lexer(&mut self, wanted: Option<&str>) -> Outcome<Rc<Lexicon>> {
        let mut lexers: Vec<_> =
            self.focus.iter().copied().filter(|&id| self[id].is_lexer).collect();
        let starts = self.named(&self.starts(), wanted);
        let id = if self.named(&lexers, wanted).is_empty() && !starts.is_empty() {
            lexers = starts.iter().map(|&start| self.lexer_of(start)).collect::<Outcome<_>>()?;
            lexers.dedup();
            self.choose(&lexers, None, "lexer")?
        } else {
            self.choose(&lexers, wanted, "lexer")?
        };
        self.lexicon(id)
    }

    pub fn lexicon(&mut self, id: TypeId) -> Outcome<Rc<Lexicon>> {
        if !self.lexicons.contains_key(&id) {
            let input = &self[id].input;
            let lexer = lexer::check(input).map_err(|errors| self.sources.findings(errors))?;
            let documentation = match &input.data {
                syn::Data::Enum(data) => {
                    data.variants.iter().map(|it| documentation(&it.attrs)).collect()
                }
                _ => Vec::new(),
            };
            let lexicon = Lexicon {
                id,
                vocabulary: lexer.vocabulary(),
                lexer,
                documentation,
                defines: lexer::defines(input),
            };
            self.lexicons.insert(id, Rc::new(lexicon));
        }
        Ok(Rc::clone(&self.lexicons[&id]))
    }

    pub fn rule_type(&self, id: TypeId) -> Result<RuleType, Vec<Finding>> {
        RuleType::read(&self[id].input).map_err(|errors| self.sources.findings(errors))
    }

    fn lexer_of(&mut self, start: TypeId) -> Outcome<TypeId> {
        let path = self.tokens_option(start).expect("only start symbols are linked");
        match self.resolve(self[start].scope, &names_of(&path))? {
            Some(Meaning::Derived(id)) if self[id].is_lexer => Ok(id),
            meaning => Err(vec![self.not_found(&path, "Lexer", meaning)].into()),
        }
    }

    pub fn link(&mut self, start: TypeId) -> Outcome<Linked> {
        let lexer = self.lexer_of(start)?;
        let lexicon = self.lexicon(lexer)?;
        let mut ids = vec![start];
        let mut types = Vec::new();
        let mut errors = Vec::new();
        let mut missing = Vec::new();
        let mut meanings = HashMap::new();
        for user in (0..).map(RuleTypeId::new) {
            let Some(&id) = ids.get(user.index()) else { break };
            let rule_type = match self.rule_type(id) {
                Ok(rule_type) => rule_type,
                Err(found) => {
                    errors.extend(found);
                    continue;
                }
            };
            for mention in rule_type.mentions() {
                if !mention.is_rule_type(&lexicon.vocabulary) {
                    continue;
                }
                let used = match self.look_up(start, id, &mention)? {
                    Lookup::Found(used) => used,
                    // Its own types are looked up too, so that one run finds all that are missing.
                    Lookup::NotInScope(used, wanted) => {
                        missing.push((mention.path.clone(), wanted));
                        used
                    }
                    Lookup::Wrong(error) => {
                        errors.push(error);
                        continue;
                    }
                };
                let rule = ids.iter().position(|&known| known == used).unwrap_or(ids.len());
                if rule == ids.len() {
                    ids.push(used);
                }
                meanings.insert((user, spelled(&mention.path)), RuleTypeId::new(rule));
            }
            types.push(rule_type);
        }
        errors.extend(self.not_in_scope(start, missing));
        if !errors.is_empty() {
            return Err(errors.into());
        }
        let resolve = |user, path: &Path| meanings[&(user, spelled(path))];
        let model = Model::link(types, lexicon.vocabulary.clone(), &resolve);
        let model = model.map_err(|errors| self.sources.findings(errors))?;
        let types = model.instances.iter().map(|(_, it)| ids[it.declaration]).collect();
        Ok(Linked { model, lexicon, types })
    }

    /// The start symbols inside `linked` that have its lexer, and so report its conflicts too.
    pub fn inner_starts_over_its_lexer(&mut self, linked: &Linked) -> Vec<RuleTypeId> {
        let shares_it = |inner: &RuleTypeId| {
            let id = linked.types[inner.index()];
            let is_checked = self.own.iter().any(|&own| self.identity(own) == self.identity(id));
            is_checked && self.lexer_of(id).is_ok_and(|lexer| lexer == linked.lexicon.id)
        };
        linked.model.inner_starts().filter(shares_it).collect()
    }

    /// The derive looks every name up at the start symbol, so it must mean the same type there.
    fn look_up(&mut self, start: TypeId, user: TypeId, mention: &Mention) -> Outcome<Lookup> {
        let path = &mention.path;
        let names = names_of(path);
        let mut meant = self.resolve(self[user].scope, &names)?;
        let is_elsewhere = self.crate_of(self[user].scope) != self.crate_of(self[start].scope);
        let seen = if is_elsewhere && names[0] == "crate" {
            meant
        } else {
            self.resolve(self[start].scope, &names)?
        };
        // After a colon only a rule type counts: the field's own type may well have the name.
        if mention.kind != MentionKind::FieldType && self.as_rule_type(meant).is_none() {
            meant = seen.or(meant);
        }
        let Some(id) = self.as_rule_type(meant.or(seen)) else {
            return Ok(Lookup::Wrong(self.not_found(path, "Grammar", meant.or(seen))));
        };
        if seen == Some(Meaning::Derived(id)) {
            return Ok(Lookup::Found(id));
        }
        // No import can help if the path's first name has a meaning there already.
        let first = &names[..1];
        if !["self", "super"].contains(&names[0].as_str())
            && self.resolve(self[start].scope, first)?.is_none()
            && let Some(meaning) = self.resolve(self[user].scope, first)?
        {
            return Ok(Lookup::NotInScope(id, Wanted { name: names[0].clone(), meaning }));
        }
        let fault = if seen.is_some() { "means another type" } else { "is not in scope" };
        Ok(Lookup::Wrong(self.unlike_at_start(start, path, fault).help(WRITE_A_FULL_PATH)))
    }

    fn as_rule_type(&self, meaning: Option<Meaning>) -> Option<TypeId> {
        match meaning {
            Some(Meaning::Derived(id)) if self[id].is_rule => Some(id),
            _ => None,
        }
    }

    fn unlike_at_start(&self, start: TypeId, path: &Path, fault: &str) -> Finding {
        let message =
            format!("`{}` {fault} at the start symbol `{}`", spelled(path), self[start].name());
        Finding::error(self.sources.site(Place::of(path)), message)
            .note("the parser is generated there, and names each rule type as it is written")
    }

    /// One error for all that imports can cure, with the imports.
    fn not_in_scope(&mut self, start: TypeId, missing: Vec<(Path, Wanted)>) -> Vec<Finding> {
        let Some((first, _)) = missing.first() else { return Vec::new() };
        let mut error = self.unlike_at_start(start, first, "is not in scope");
        let mut clashes = Vec::new();
        let mut wanted: Vec<Wanted> = Vec::new();
        for (path, item) in missing {
            match wanted.iter().find(|known| known.name == item.name) {
                None => wanted.push(item),
                Some(known) if known.meaning == item.meaning => {}
                Some(_) => {
                    let clash = self.unlike_at_start(start, &path, "would mean another type");
                    clashes.push(clash.help(WRITE_A_FULL_PATH));
                }
            }
        }
        if wanted.len() > 1 {
            error = error.note(format!(
                "the same goes for {}",
                quoted(wanted[1..].iter().map(|it| &it.name))
            ));
        }
        let imports = self.imports_for(self[start].scope, &wanted);
        if !imports.lines.is_empty() {
            let lines = imports.lines.join("\n");
            error = error.help(format!("add beside `{}`:\n{lines}", self[start].name()));
        }
        if !imports.private.is_empty() {
            let names = quoted(imports.private.iter());
            error = error.help(format!(
                "no import there can reach {names}: make what is private on the way `pub(crate)`"
            ));
        }
        clashes.insert(0, error);
        clashes
    }

    fn not_found(&self, path: &Path, derive: &str, meaning: Option<Meaning>) -> Finding {
        let site = self.sources.site(Place::of(path));
        let name = spelled(&derivant_frontend::grammar::bare_path(path));
        match meaning {
            Some(_) => Finding::error(site, format!("`{name}` does not derive `{derive}`"))
                .note("an alias does not count: the type must be named itself"),
            None => self.noting_macros(
                Finding::error(
                    site,
                    format!("cannot find a type `{name}` that derives `{derive}`"),
                )
                .note("the types of this crate and of its `path` dependencies were searched"),
            ),
        }
    }
}
