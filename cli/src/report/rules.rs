//! A section for each rule: its doc comment, its diagram and who uses it.

use derivant_automata_core::grammar::TerminalSet;
use derivant_automata_core::parser::{Lookahead, RuleTypeId};
use maud::{Markup, html};

use super::{Page, prose};
use crate::subject::Subject;
use crate::tables::Status;

/// The widths that each diagram is folded to. The style sheet shows the one that fits.
const LAYOUTS: [(&str, i64); 2] = [("wide", 900), ("narrow", 450)];

impl Page<'_> {
    pub(super) fn rules(&self) -> Markup {
        let mut users = vec![Vec::new(); self.subject.grammar().rules.len()];
        for user in self.subject.rules() {
            let alternatives = &self.subject.grammar().rule(user).alternatives;
            alternatives
                .iter()
                .flat_map(|it| it.rules())
                .for_each(|used| users[used.index()].push(user));
        }
        users.iter_mut().for_each(Vec::dedup);
        let mut rules: Vec<_> = self.subject.rules().collect();
        if let Subject::Rust(linked, _) = self.subject {
            // After the start symbol, in the order that the author chose.
            rules[1..].sort_by_key(|rule| linked.types[rule.index()]);
        }
        html! {
            section #rules {
                h2 { "Rules" }
                p.legend {
                    "Follow a line from left to right. " code.token { "text" } " stands for itself, "
                    @if let Subject::Rust(..) = self.subject { code.token.named { "Name" } " is a kind of token, " }
                    "and " code.rule { "Rule" } " leads to its own diagram."
                    @if !self.subject.grammar().restrictions.is_empty() {
                        " After a name, " code { "@3" } " leaves out the operators below level 3, and "
                        code { "-X" } " a variant or a first token."
                    }
                }
                @for rule in rules { (self.rule(rule, &users[rule.index()])) }
            }
        }
    }

    fn rule(&self, rule: RuleTypeId, users: &[RuleTypeId]) -> Markup {
        let has_conflict = self.has_conflict(rule);
        html! {
            article.conflicted[has_conflict] id=(self.anchors[rule.index()]) {
                h3 {
                    (self.rule_link(rule))
                    @if rule == self.subject.grammar().start { " " span.badge { "start" } }
                    @for hint in self.hints(rule) { " " span.badge { (hint) } }
                    @if self.open.iter().any(|it| it.rule == rule) { " " a.badge href="#reading-ahead" { "reads ahead" } }
                    @if has_conflict { " " a.badge.bad href="#errors" { "conflict" } }
                }
                (prose::render(self.documentation(rule)))
                @for (class, width) in LAYOUTS { div.diagram.(class) { (self.diagram(rule, width)) } }
                (self.variants(rule))
                @if !users.is_empty() {
                    p.users { "Used in " @for (index, &user) in users.iter().enumerate() { @if index > 0 { ", " } (self.rule_link(user)) } }
                }
                @if let Some(ll_table) = &self.ll_table { (self.decisions(ll_table, rule)) }
            }
        }
    }

    pub(super) fn has_conflict(&self, rule: RuleTypeId) -> bool {
        self.verdict.is_err()
            && self.ll_table.as_ref().is_some_and(|ll_table| {
                let mut choices = ll_table.rows_of(rule).flat_map(|left| ll_table.choices(left));
                choices.any(|choice| choice.status == Status::Conflict)
            })
    }

    fn documentation(&self, rule: RuleTypeId) -> &str {
        match self.subject {
            Subject::Rust(linked, _) => &linked.model.types[rule.index()].documentation,
            Subject::Bnf(written) => &written.read.comments[rule.index()],
        }
    }

    /// The options that a diagram does not show.
    fn hints(&self, rule: RuleTypeId) -> Vec<String> {
        let Subject::Rust(..) = self.subject else { return Vec::new() };
        let rule = self.subject.grammar().rule(rule);
        let greedy: TerminalSet =
            rule.alternatives.iter().flat_map(|alternative| &alternative.greedy).copied().collect();
        let mut hints = match rule.lookahead {
            Lookahead::ANY => vec!["lookahead any".to_owned()],
            fixed if fixed.tokens() > 1 => vec![format!("lookahead {}", fixed.tokens())],
            _ => Vec::new(),
        };
        hints.extend(greedy.iter().map(|token| format!("greedy {}", self.token_label(token).0)));
        hints
    }

    fn variants(&self, rule: RuleTypeId) -> Markup {
        let Subject::Rust(linked, _) = self.subject else { return html! {} };
        let variants = linked.model.types[rule.index()].variants.iter();
        let documented: Vec<_> =
            variants.filter(|it| !it.documentation.is_empty() && !it.rules.is_empty()).collect();
        html! {
            @if !documented.is_empty() {
                dl.variants {
                    @for variant in documented {
                        dt { @if let Some(name) = &variant.name { (name) } }
                        dd { (prose::render(&variant.documentation)) }
                    }
                }
            }
        }
    }
}
