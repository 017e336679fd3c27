//! The tokens: those with a pattern in full, and those with one text as a compact list.

use derivant_automata_core::grammar::{Terminal, TerminalSet};
use derivant_automata_core::parser::Atom;
use derivant_automata_core::regular::Case;
use derivant_frontend::lexer::{CheckedLexer, Produces, Rule, Spelling, VariantId};
use maud::{Markup, html};

use super::{Page, prose};
use crate::console::printable;
use crate::project::Lexicon;
use crate::subject::Subject;

impl Page<'_> {
    pub(super) fn tokens(&self) -> Markup {
        let all = (0..self.subject.grammar().terminals).map(Terminal::new);
        let (fixed, described): (Vec<_>, Vec<_>) = all.partition(|&token| match self.subject {
            Subject::Rust(linked, _) => {
                self.token_label(token).1 && linked.lexicon.documentation[token.index()].is_empty()
            }
            Subject::Bnf(_) => true,
        });
        html! {
            section #tokens {
                h2 { "Tokens" }
                @if let Subject::Rust(linked, _) = self.subject { (self.patterns(&linked.lexicon, &described)) }
                @if !fixed.is_empty() {
                    h3 { "Fixed text" }
                    p.chips { @for token in fixed { (self.token_chip(token)) " " } }
                }
                (self.soft_keywords())
            }
        }
    }

    fn soft_keywords(&self) -> Markup {
        let grammar = self.subject.grammar();
        let names: TerminalSet = grammar.soft.iter().map(|soft| soft.name).collect();
        html! {
            @if !names.is_empty() { h3 { "Soft keywords" } }
            @for name in names.iter() {
                p.chips {
                    "Also taken as " (self.token_chip(name)) ": "
                    @for keyword in grammar.keywords(Atom::Token(name)).iter() { (self.token_chip(keyword)) " " }
                }
            }
        }
    }

    fn patterns(&self, lexicon: &Lexicon, tokens: &[Terminal]) -> Markup {
        let lexer = &lexicon.lexer;
        // The last rule of a lexer with a layout is its line break, which the user did not write.
        let written = &lexer.rules
            [..lexer.layout.as_ref().map_or(lexer.rules.len(), |it| it.line_break.index())];
        let rules = |produces| {
            html! {
                @for rule in written.iter().filter(|rule| rule.produces == produces) { (pattern(lexer, rule)) }
            }
        };
        html! {
            dl.tokens {
                @for &token in tokens {
                    dt id={ "token-" (token.index()) } { (self.token_chip(token)) }
                    dd {
                        (prose::render(&lexicon.documentation[token.index()]))
                        (rules(Produces::Token(VariantId(token.index()))))
                    }
                }
                @if written.iter().any(|rule| rule.produces == Produces::Skip) {
                    dt { "Skipped" }
                    dd { (rules(Produces::Skip)) }
                }
                @for (name, text) in &lexicon.defines {
                    dt { code { "(?&" (name) ")" } }
                    dd { p.pattern { code { (printable(text)) } } }
                }
            }
        }
    }
}

fn pattern(lexer: &CheckedLexer, rule: &Rule) -> Markup {
    let modes = rule.modes.iter().map(|mode| format!("in {}", lexer.header.modes[mode.index()]));
    let options = [
        (rule.case == Case::Any, "any case"),
        (rule.case == Case::AnyAscii, "any ASCII case"),
        (rule.rank.has_context, "in some contexts"),
        (rule.has_except, "with exceptions"),
        (rule.callback.is_some(), "callback"),
    ];
    html! {
        p.pattern {
            @match &rule.spelling {
                Spelling::Literal(text) => code.token { (printable(text)) },
                Spelling::Regex(text) => code { (printable(text)) },
            }
            @for mode in modes.filter(|_| lexer.header.modes.len() > 1) { " " span.badge { (mode) } }
            @for (_, option) in options.iter().filter(|(is_set, _)| *is_set) { " " span.badge { (option) } }
        }
    }
}
