//! `check`: what the derives would report, and what they cannot know is unused.

mod usage;

use std::collections::HashSet;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{Analysis, Grammar, Patience};
use derivant_frontend::grammar::Model;
use derivant_frontend::lexer::VariantId;
use serde_json::Value;
use usage::{Usage, may_be_unused, unreached, unused_token};

use crate::args::Check;
use crate::console::{Console, GOOD, counted};
use crate::finding::{self, Finding, Severity};
use crate::project::{Linked, Project, TypeId};
use crate::subject::{Subject, Written, is_bnf};
use crate::{Answer, Failure, Outcome, fix, reading_ahead, transform};

#[derive(Default)]
struct Review {
    findings: Vec<Finding>,
    /// Two start symbols over one type would report its mistakes twice.
    rendered: HashSet<String>,
    /// A line for each lexer and grammar that is sound.
    passed: Vec<String>,
    /// Each decision of those grammars that reads ahead, as `--json` has it.
    reads_ahead: Vec<Value>,
}

/// A cure can bring out a conflict that needs another, but never for long.
const MOST_ROUNDS: usize = 12;

pub fn run(args: &Check, console: &mut Console) -> Outcome {
    if args.fix && is_bnf(&args.source.path) {
        return Err(Failure::unusable("`--fix` is for Rust; a .bnf file has no options to write"));
    }
    let (mut review, mut fixed) = (Review::of(args)?, Vec::new());
    for _ in 0..if args.fix { MOST_ROUNDS } else { 0 } {
        let made = fix::apply(&review.findings)?;
        if made.is_empty() {
            break;
        }
        for remedy in made {
            if !args.format.json {
                let file = &remedy.edits[0].site.file.name;
                console.line(format_args!(
                    "{} {file}: {}",
                    console.paint(GOOD, "fixed"),
                    remedy.help
                ));
            }
            fixed.push(remedy.to_json());
        }
        review = Review::of(args)?;
    }
    if args.format.json {
        let mut verdict = finding::to_json(&review.findings);
        if !review.reads_ahead.is_empty() {
            verdict["reads_ahead"] = review.reads_ahead.into();
        }
        if args.fix {
            verdict["fixed"] = fixed.into();
        }
        console.line(verdict);
    } else {
        review.print(console);
    }
    Ok(Answer::of(!finding::has_errors(&review.findings)))
}

impl Review {
    fn of(args: &Check) -> Outcome<Self> {
        let mut review = Self::default();
        if is_bnf(&args.source.path) {
            review.bnf(&Subject::open(&args.source, &args.hints)?);
        } else {
            args.hints.refuse_for_rust()?;
            let mut project = Project::open(&args.source.path, &args.source.selection)?;
            review.project(&mut project, args.source.selection.start.as_deref())?;
        }
        Ok(review)
    }

    fn add(&mut self, findings: impl IntoIterator<Item = Finding>) {
        let new = findings.into_iter().filter(|it| self.rendered.insert(it.render(false)));
        self.findings.extend(new);
    }

    /// Takes the findings out of `outcome`, so that the review can go on.
    fn absorb<T>(&mut self, outcome: Outcome<T>) -> Outcome<Option<T>> {
        match outcome {
            Err(Failure::Findings(findings)) => self.add(findings),
            other => return other.map(Some),
        }
        Ok(None)
    }

    fn pass(&mut self, name: &str, model: &Model, analysis: &Analysis) {
        let open = reading_ahead::find(analysis);
        let mut text = headline(name, &model.grammar, &reading_ahead::class(analysis, &open));
        for decision in &open {
            text += &format!("\n    {}", decision.describe(model));
            self.reads_ahead.push(decision.to_json(model));
        }
        self.passed.push(text);
    }

    fn bnf(&mut self, subject: &Subject) {
        let grammar = subject.grammar();
        match subject.check() {
            Err(errors) => self.add(errors),
            Ok(analysis) => {
                let class = reading_ahead::class(&analysis, &[]);
                self.passed.push(headline(&subject.rule_name(grammar.start), grammar, &class));
            }
        }
        if self.passed.is_empty() && transform::makes_ll1(subject) {
            self.add([Finding::remark(
                "`cargo derivant transform` turns this grammar into an LL(1) one",
            )]);
        }
        let reached = Usage::of(grammar).rules;
        for rule in subject.rules().filter(|rule| !reached.contains(rule)) {
            self.add([unreached(subject.rule_site(rule), &subject.rule_name(rule))]);
        }
        if let Subject::Bnf(written) = subject {
            self.add(run_together(written));
        }
    }

    fn project(&mut self, project: &mut Project, wanted: Option<&str>) -> Outcome<()> {
        let is_root =
            |&id: &TypeId| project[id].is_lexer || !project.starts_among(&[id]).is_empty();
        let shown = match wanted {
            None => project.focus().to_vec(),
            Some(_) => {
                let roots: Vec<_> = project.own().iter().copied().filter(is_root).collect();
                vec![project.choose(&roots, wanted, "start symbol")?]
            }
        };
        for &id in &shown {
            self.type_alone(project, id)?;
        }
        let starts = project.starts_among(if wanted.is_some() { &shown } else { project.own() });
        let mut grammars = Vec::new();
        let mut left_to_others = Vec::new();
        for &start in &starts {
            let linked = project.link(start);
            let Some(linked) = self.absorb(linked)? else { continue };
            if linked.types.iter().any(|id| shown.contains(id)) {
                let others = match wanted {
                    None => project.inner_starts_over_its_lexer(&linked),
                    Some(_) => Vec::new(),
                };
                let findings = |errors| {
                    let edits = |cure: &_| fix::edits(cure, &linked, &project.sources);
                    let findings = project.sources.findings(errors).into_iter();
                    findings.map(|it| it.with_remedies(edits)).collect::<Vec<_>>()
                };
                let checked =
                    linked.model.check_in_turn(&others, Patience::Long).map_err(|refusal| {
                        left_to_others.extend(findings(refusal.left_to_others));
                        findings(refusal.errors)
                    });
                match checked {
                    Err(errors) => self.add(errors),
                    Ok(analysis) => {
                        self.add(project.sources.warnings(linked.model.warnings(&analysis)));
                        self.pass(&project.short_path(start, &starts), &linked.model, &analysis);
                    }
                }
            }
            grammars.push(linked);
        }
        // The start symbols that they were left to may lie outside the file that is checked.
        if !finding::has_errors(&self.findings) {
            self.add(left_to_others);
        }
        // What a grammar uses is not known unless all of it could be read.
        if wanted.is_none() && grammars.len() == starts.len() && project.unseen.is_empty() {
            self.unused(project, &grammars);
        }
        self.add(project.unseen.clone());
        Ok(())
    }

    fn type_alone(&mut self, project: &mut Project, id: TypeId) -> Outcome<()> {
        if project[id].is_rule {
            self.add(project.rule_type(id).err().unwrap_or_default());
        }
        if project[id].is_lexer
            && let Some(lexicon) = self.absorb(project.lexicon(id))?
        {
            self.add(project.sources.warnings(lexicon.lexer.warnings.clone()));
            let tokens = counted(lexicon.lexer.variants.len(), "token");
            let states = counted(lexicon.lexer.dfa().live_states().count(), "DFA state");
            self.passed.push(format!(
                "lexer {}: {tokens}, {states}",
                project.short_path(id, project.own())
            ));
        }
        Ok(())
    }

    fn unused(&mut self, project: &Project, grammars: &[Linked]) {
        let types = grammars.iter().flat_map(|linked| &linked.types);
        let reached: HashSet<_> = types.map(|&id| project.identity(id)).collect();
        for &id in project.focus() {
            if project[id].is_rule && !reached.contains(&project.identity(id)) {
                let site = project.sources.site(project[id].input.ident.span());
                self.add([unreached(site, &project[id].name())]);
            }
            // A lexer that no grammar uses may feed a parser written by hand.
            let users = || {
                grammars.iter().filter(|it| project.identity(it.lexicon.id) == project.identity(id))
            };
            let Some(lexer) = users().next().map(|linked| &linked.lexicon.lexer) else { continue };
            let usages: Vec<_> = users().map(|linked| Usage::of(&linked.model.grammar)).collect();
            for (index, variant) in lexer.variants.iter().enumerate() {
                if lexer.is_trivia(VariantId(index))
                    || may_be_unused(&project[id].input, &variant.ident)
                {
                    continue;
                }
                let site = project.sources.site(variant.ident.span());
                let name = format!("{}::{}", lexer.name, variant.ident);
                self.add(unused_token(Terminal::new(index), &usages, site, &name));
            }
        }
    }

    fn print(&self, console: &mut Console) {
        for finding in &self.findings {
            console.tell(finding);
        }
        for line in &self.passed {
            console.line(format_args!("{} {line}", console.paint(GOOD, "ok:")));
        }
        let errors = self.findings.iter().filter(|it| it.severity == Severity::Error).count();
        if errors > 0 {
            console.tell(&Finding::error(None, format!("found {}", counted(errors, "error"))));
        }
    }
}

fn headline(name: &str, grammar: &Grammar, class: &str) -> String {
    let Usage { rules, tokens, .. } = Usage::of(grammar);
    let (rules, tokens) = (counted(rules.len(), "rule"), counted(tokens.len(), "token"));
    format!("grammar {name} is {class}: {rules}, {tokens}")
}

/// Textbooks write `aSb`, which is one token here. It shows in capitals that are all rules.
fn run_together(written: &Written) -> impl Iterator<Item = Finding> {
    let is_rule =
        |letter: char| written.read.rules.iter().any(|rule| rule.name == letter.to_string());
    let suspects = written.read.tokens.iter().filter(move |token| {
        let mut capitals = token.name.chars().filter(|letter| letter.is_uppercase()).peekable();
        let is_a_word = token.name.len() > 2
            && token.name.starts_with(char::is_uppercase)
            && token.name.chars().skip(1).all(char::is_lowercase);
        token.name.len() > 1 && !is_a_word && capitals.peek().is_some() && capitals.all(is_rule)
    });
    suspects.map(|token| {
        Finding::warning(
            written.site(token.place.clone()),
            format!("`{}` is read as one token", token.name),
        )
        .help("if it is meant as several symbols, put spaces between them")
    })
}
