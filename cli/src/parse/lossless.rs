//! `parse --lossless`: the tree that `parse_lossless` gives.

use derivant::__private::interpreted::{Item, LosslessTables, build};
use derivant::ParseError;
use derivant::rowan::WalkEvent;
use derivant::rowan::cursor::{SyntaxElement, SyntaxNode};
use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::Analysis;
use derivant_frontend::Input;
use derivant_frontend::grammar::Kinds;
use serde_json::json;

use super::refusal::Complaint;
use super::tree::DEEPEST_INDENT;
use super::{Parser, runtime};
use crate::console::{Console, FAINT, HEADING, printable};
use crate::scan::{Kind, Tokenizer};
use crate::subject::Subject;
use crate::{Answer, Failure, Outcome};

impl Parser<'_> {
    pub(super) fn show_lossless(&self, analysis: &Analysis, console: &mut Console) -> Outcome {
        let (root, names, errors) = self.lossless(analysis)?;
        let is_valid = errors.is_empty();
        let complaints: Vec<_> = errors.into_iter().map(Complaint::from).collect();
        if self.args.format.json {
            console.print(format_args!("{{\"ok\":{is_valid},\"tree\":"));
            self.print_json(&root, &names, console);
            console.line(format_args!(",\"errors\":{}}}", self.to_json(&complaints)));
        } else {
            print(&root, &names, console);
            self.complain(&complaints, console);
        }
        Ok(Answer::of(is_valid))
    }

    fn lossless(&self, analysis: &Analysis) -> Outcome<(SyntaxNode, Vec<String>, Vec<ParseError>)> {
        let (subject, source) = (self.tokens.subject, &self.tokens.text.input.bytes);
        let Kinds { names, nodes } = match subject {
            Subject::Rust(linked, _) if linked.model.vocabulary.input == Input::Bytes => {
                return Err(Failure::unusable(
                    "a lossless tree holds text, and this lexer scans bytes",
                ));
            }
            Subject::Rust(linked, _) => linked.model.lossless_kinds(),
            Subject::Bnf(_) => {
                let tokens = (0..subject.grammar().terminals)
                    .map(|it| subject.token_variant(Terminal::new(it)));
                Kinds::new(subject.grammar(), tokens, &|id| subject.rule_name(id.rule))
            }
        };
        let text =
            str::from_utf8(source).map_err(|_| Failure::unusable("the input is not UTF-8"))?;
        let (tokenizer, mut items, mut invalid) = (Tokenizer::of(subject), Vec::new(), Vec::new());
        for lexeme in tokenizer.scan(source) {
            let (kind, span, error) = self.for_the_runtime(Some(&lexeme));
            let is_trivia = matches!(lexeme.kind, Kind::Token(token) if tokenizer.is_trivia(token));
            items.push(Item { kind, is_trivia, span });
            invalid.extend(error);
        }
        let program = runtime::program(analysis.assembly_with_nodes().program());
        let nodes = nodes.into_iter().map(|kinds| &*kinds.leak()).collect::<Vec<_>>().leak();
        let tables = runtime::tables(subject.runtime_tables(analysis));
        let (root, errors) =
            build(&tables, &LosslessTables { program, nodes }, text, &items, invalid);
        Ok((SyntaxNode::new_root(root), names, errors))
    }

    fn print_json(&self, root: &SyntaxNode, names: &[String], console: &mut Console) {
        let mut is_first = true;
        for event in root.preorder_with_tokens() {
            let element = match event {
                WalkEvent::Enter(element) => element,
                WalkEvent::Leave(element) => {
                    console.print(if element.as_node().is_some() { "]}" } else { "" });
                    is_first = false;
                    continue;
                }
            };
            console.print(if std::mem::replace(&mut is_first, true) { "" } else { "," });
            let (kind, range) = (json!(names[usize::from(element.kind().0)]), element.text_range());
            match element {
                SyntaxElement::Node(_) => {
                    console.print(format_args!("{{\"kind\":{kind},\"children\":["))
                }
                SyntaxElement::Token(_) => {
                    console.print(self.tokens.text.to_json(&range.into(), json!({ "kind": kind })))
                }
            }
        }
    }
}

fn print(root: &SyntaxNode, names: &[String], console: &mut Console) {
    let mut depth = 0;
    for event in root.preorder_with_tokens() {
        let WalkEvent::Enter(element) = event else {
            depth -= 1;
            continue;
        };
        let (name, indent) =
            (&names[usize::from(element.kind().0)], "  ".repeat(DEEPEST_INDENT.min(depth)));
        let label = match element.as_token() {
            Some(token) => format!("{name} `{}`", printable(token.text())),
            None => console.paint(HEADING, name),
        };
        console.line(format_args!(
            "{indent}{label}  {}",
            console.paint(FAINT, format!("{:?}", element.text_range()))
        ));
        depth += 1;
    }
}
