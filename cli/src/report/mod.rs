//! `report`: one HTML page with all that there is to know of a grammar. It has no script, and
//! loads nothing.

mod diagram;
mod prose;
mod rules;
mod tables;
mod tokens;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::RuleTypeId;
use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::args::Report;
use crate::console::{Console, counted, printable};
use crate::finding::Finding;
use crate::input::{name_of, unwritable};
use crate::reading_ahead::{self, OpenDecision};
use crate::subject::{Subject, only_text};
use crate::tables::LlTable;
use crate::{Answer, Failure, Outcome};

struct Page<'a> {
    subject: &'a Subject,
    /// `None` if the grammar is too broken to have a table.
    ll_table: Option<LlTable>,
    /// How far the parser looks, or why there is no parser.
    verdict: Result<String, Vec<Finding>>,
    open: Vec<OpenDecision>,
    /// For each rule, what follows the `#` in a link to it.
    anchors: Vec<String>,
}

pub fn run(args: &Report, console: &mut Console) -> Outcome {
    let subject = Subject::open_for_table(&args.source, &args.hints)?;
    if args.output.extension().is_some_and(|it| it == "rs" || it == "bnf") {
        return Err(Failure::unusable(format!(
            "{} is no name for an HTML file",
            name_of(&args.output)
        )));
    }
    let ll_table = match LlTable::new(&subject, args.hints.lookahead.unwrap_or_default()) {
        Err(Failure::Findings(_)) => None,
        ll_table => Some(ll_table?),
    };
    let analysis = subject.check();
    let open = analysis.as_ref().map(reading_ahead::find).unwrap_or_default();
    let verdict = analysis.map(|analysis| reading_ahead::class(&analysis, &open));
    let page = Page { subject: &subject, ll_table, verdict, open, anchors: anchors(&subject) };
    std::fs::write(&args.output, page.render().into_string())
        .map_err(|error| unwritable(&args.output, error))?;
    console.line(format_args!("wrote {}", name_of(&args.output)));
    if let Err(errors) = &page.verdict {
        let message =
            format!("the grammar has {}; see the top of the page", counted(errors.len(), "error"));
        console.tell(&Finding::error(None, message));
    }
    Ok(Answer::of(page.verdict.is_ok()))
}

/// Made of names where they can be, so that a link outlives a change to the grammar.
fn anchors(subject: &Subject) -> Vec<String> {
    let mut taken = std::collections::HashSet::new();
    let anchor = |rule: RuleTypeId| {
        let name = subject.rule_name(rule).replace(|it: char| !it.is_ascii_alphanumeric(), "_");
        if taken.insert(name.clone()) {
            format!("rule-{name}")
        } else {
            format!("rule-{name}-{}", rule.index())
        }
    };
    subject.rules().map(anchor).collect()
}

impl Page<'_> {
    fn render(&self) -> Markup {
        let title =
            format!("The grammar of {}", self.subject.rule_name(self.subject.grammar().start));
        html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    title { (title) }
                    style { (PreEscaped(include_str!("page.css"))) }
                }
                body {
                    header { h1 { (title) } (self.summary()) }
                    (self.contents())
                    main {
                        (self.errors())
                        (self.reading_ahead())
                        (self.rules())
                        (self.tokens())
                        @if let Some(ll_table) = &self.ll_table { (self.sets(ll_table)) (self.table(ll_table)) }
                    }
                }
            }
        }
    }

    fn summary(&self) -> Markup {
        let grammar = self.subject.grammar();
        html! {
            p.summary {
                @match &self.verdict {
                    Ok(class) => span.badge.good { (class) ", no conflicts" },
                    Err(errors) => a.badge.bad href="#errors" { (counted(errors.len(), "error")) },
                }
                " " (counted(grammar.rules.len(), "rule")) ", " (counted(grammar.terminals, "token"))
            }
        }
    }

    fn contents(&self) -> Markup {
        let mut rules: Vec<_> = self.subject.rules().collect();
        rules.sort_by_cached_key(|&rule| self.subject.rule_name(rule).to_lowercase());
        html! {
            nav aria-label="Contents" {
                ul.sections {
                    @if self.verdict.is_err() { li { a href="#errors" { "Errors" } } }
                    @if !self.open.is_empty() { li { a href="#reading-ahead" { "Reading ahead" } } }
                    li { a href="#rules" { "Rules" } }
                    li { a href="#tokens" { "Tokens" } }
                    @if self.ll_table.is_some() {
                        li { a href="#sets" { "Sets" } }
                        li { a href="#table" { "LL table" } }
                    }
                }
                ul.index { @for rule in rules { li.conflicted[self.has_conflict(rule)] { (self.rule_link(rule)) } } }
            }
        }
    }

    fn errors(&self) -> Markup {
        html! {
            @if let Err(errors) = &self.verdict {
                section #errors {
                    h2 { "Errors" }
                    @for error in errors { pre.error tabindex="0" { (error.render(false)) } }
                }
            }
        }
    }

    fn reading_ahead(&self) -> Markup {
        html! {
            @if let (Subject::Rust(linked, _), [_, ..]) = (self.subject, &self.open[..]) {
                section #reading-ahead {
                    h2 { "Reading ahead" }
                    p.legend { "Where a few tokens do not decide these, the parser follows the rivals until one is left." }
                    table.stacked {
                        thead { tr { th { "Rule" } th { "Chooses" } th { "When the next is" } } }
                        @for decision in &self.open {
                            tr {
                                th { (self.rule_link(decision.rule)) }
                                td data-label="chooses" {
                                    @for (index, part) in decision.choice(&linked.model).split('`').enumerate() {
                                        @if index % 2 == 1 { code { (part) } } @else { (part) }
                                    }
                                }
                                td data-label="on" {
                                    @for token in decision.shown_tokens(&linked.model).iter() { (self.token_chip(token)) " " }
                                }
                            }
                        }
                    }
                }
            }
        }
    }

    fn rule_href(&self, rule: RuleTypeId) -> String {
        format!("#{}", self.anchors[rule.index()])
    }

    fn rule_link(&self, rule: RuleTypeId) -> Markup {
        html! { a href=(self.rule_href(rule)) { (self.subject.rule_name(rule)) } }
    }

    /// What a token is called on the page, and whether that is its very text.
    fn token_label(&self, token: Terminal) -> (String, bool) {
        match self.subject {
            _ if token == self.subject.grammar().end() => ("end of input".to_owned(), false),
            Subject::Bnf(written) => (written.read.tokens[token.index()].name.clone(), true),
            Subject::Rust(linked, _) => {
                let info = &linked.model.vocabulary.tokens[token.index()];
                let text = only_text(info).filter(|text| !text.contains(' '));
                text.map_or_else(|| (info.variant.clone(), false), |text| (printable(text), true))
            }
        }
    }

    fn token_chip(&self, token: Terminal) -> Markup {
        let (label, is_text) = self.token_label(token);
        html! { code.token.named[!is_text] { (label) } }
    }
}
