//! Gathers a start symbol's lexer and types, as the derive's relay does.

use std::collections::HashMap;
use std::rc::Rc;

use derivant_automata_core::parser::RuleTypeId;
use derivant_frontend::grammar::{Model, RuleType, TypeOptions, documentation};
use derivant_frontend::lexer::{self, CheckedLexer};
use derivant_frontend::{Place, Vocabulary};
use quote::ToTokens;
use syn::Path;

use super::{Meaning, Project, TypeId};
use crate::finding::Finding;
use crate::{Failure, Outcome};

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
    /// Indexed by [`RuleTypeId`].
    pub types: Vec<TypeId>,
}

fn spelled(path: &Path) -> String {
    path.to_token_stream().to_string().replace(' ', "")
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
        match self.resolve(self[start].scope, &path)? {
            Some(Meaning::Derived(id)) if self[id].is_lexer => Ok(id),
            meaning => Err(vec![self.not_found(&path, "Lexer", meaning)].into()),
        }
    }

    pub fn link(&mut self, start: TypeId) -> Outcome<Linked> {
        let lexer = self.lexer_of(start)?;
        let lexicon = self.lexicon(lexer)?;
        let (mut ids, mut types, mut errors) = (vec![start], Vec::new(), Vec::new());
        let (mut rules, mut meanings) =
            (HashMap::from([(start, RuleTypeId::new(0))]), HashMap::new());
        for user in (0..).map(RuleTypeId::new) {
            let Some(&id) = ids.get(user.index()) else { break };
            let Ok(rule_type) = self.rule_type(id).map_err(|found| errors.extend(found)) else {
                continue;
            };
            for path in rule_type.dependencies(&lexicon.vocabulary) {
                match self.dependency(start, id, &path) {
                    Ok(used) => {
                        let rule = *rules.entry(used).or_insert_with(|| {
                            ids.push(used);
                            RuleTypeId::new(ids.len() - 1)
                        });
                        meanings.insert((user, spelled(&path)), rule);
                    }
                    Err(Failure::Findings(found)) => errors.extend(found),
                    Err(unreadable) => return Err(unreadable),
                }
            }
            types.push(rule_type);
        }
        if !errors.is_empty() {
            return Err(errors.into());
        }
        let resolve = |user, path: &Path| meanings[&(user, spelled(path))];
        let model = Model::link(types, lexicon.vocabulary.clone(), &resolve);
        Ok(Linked {
            model: model.map_err(|errors| self.sources.findings(errors))?,
            lexicon,
            types: ids,
        })
    }

    /// The derive looks every name up at the start symbol, so it must mean the same type there.
    fn dependency(&mut self, start: TypeId, user: TypeId, path: &Path) -> Outcome<TypeId> {
        let meant = self.resolve(self[user].scope, path)?;
        let is_absolute = path.segments.first().is_some_and(|first| first.ident == "crate");
        let seen = if is_absolute { meant } else { self.resolve(self[start].scope, path)? };
        let error = match meant.or(seen) {
            Some(Meaning::Derived(id)) if self[id].is_rule && seen == meant.or(seen) => {
                return Ok(id);
            }
            Some(Meaning::Derived(id)) if self[id].is_rule => {
                let fault = if seen.is_some() { "means another type" } else { "is not in scope" };
                let message = format!(
                    "`{}` {fault} at the start symbol `{}`",
                    spelled(path),
                    self[start].name()
                );
                Finding::error(self.sources.site(Place::of(path)), message)
                    .note("the parser is generated there, and names each field's type as it is written")
                    .help("import it there, or write the field's type with a `crate::` path")
            }
            meaning => self.not_found(path, "Grammar", meaning),
        };
        Err(vec![error].into())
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
