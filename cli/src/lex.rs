//! `lex`: each token of an input, and how the DFA got there.

use derivant_automata_core::regular::Visit;
use derivant_base::text::quoted;
use derivant_frontend::lexer::{CheckedLexer, Step};
use serde_json::{Value, json};

use crate::args::{Hints, Lex};
use crate::console::{BAD, Console, FAINT, PLAIN, counted, printable};
use crate::finding::Finding;
use crate::located::Located;
use crate::project::Project;
use crate::scan::{Kind, Lexeme, Tokenizer};
use crate::subject::{Written, is_bnf};
use crate::text_grid::{Cell, TextGrid};
use crate::{Answer, Failure, Outcome};

/// Every error is in the list of tokens. Only so many are also shown in their lines.
const RENDERED_ERRORS: usize = 20;

pub fn run(args: &Lex, console: &mut Console) -> Outcome {
    let (path, selection) = (&args.source.path, &args.source.selection);
    if !is_bnf(path) {
        let lexicon = Project::open(path, selection)?.choose_lexer(selection.start.as_deref())?;
        return show(Tokenizer::Lexer(&lexicon.lexer), args, console);
    }
    let written = Written::open(path, selection, &Hints::default())?;
    if args.trace {
        return Err(Failure::unusable(
            "a .bnf file has no DFA to trace: its input is split by spaces",
        ));
    }
    show(Tokenizer::Words(&written.read), args, console)
}

/// A lexeme, and the DFA's walk if that is wanted.
type Row<'a> = (Lexeme, Option<(&'a CheckedLexer, Step)>);

fn show(tokenizer: Tokenizer, args: &Lex, console: &mut Console) -> Outcome {
    let input = tokenizer.read(&args.input, console)?;
    tokenizer.caveat().inspect(|caveat| console.tell(caveat));
    let rows: Box<dyn Iterator<Item = Row>> = match tokenizer {
        Tokenizer::Lexer(lexer) if args.trace => {
            let bytes = &input.bytes;
            let row = move |step| (Lexeme::of(&step, lexer, bytes), Some((lexer, step)));
            Box::new(lexer.interpret(&input.bytes).tracing().map(row))
        }
        _ => Box::new(tokenizer.scan(&input.bytes).map(|lexeme| (lexeme, None))),
    };
    let view = View { tokenizer, text: Located::new(&input) };
    let is_valid =
        if args.format.json { view.json(rows, console) } else { view.table(rows, console) };
    Ok(Answer::of(is_valid))
}

struct View<'a> {
    tokenizer: Tokenizer<'a>,
    text: Located<'a>,
}

impl<'a> View<'a> {
    fn table(&self, rows: impl Iterator<Item = Row<'a>>, console: &mut Console) -> bool {
        let (mut table, mut errors) = (TextGrid::default(), Vec::new());
        for (Lexeme { kind, span }, walk) in rows {
            let (style, name) = match kind {
                Kind::Token(token) => (PLAIN, self.tokenizer.name(token)),
                Kind::Skip => (FAINT, "(skip)".to_owned()),
                Kind::Invalid(message) => {
                    errors.push((span.clone(), message));
                    (BAD, "(error)".to_owned())
                }
            };
            let position = Cell::styled(FAINT, self.text.position(span.start));
            let text = format!("`{}`", printable(self.text.text(&span)));
            let walk = walk.map(|(lexer, step)| self.walk(lexer, &step)).unwrap_or_default();
            table.stream([position, Cell::styled(style, name), text.into(), walk.into()], console);
        }
        table.print(console);
        for (span, message) in errors.iter().take(RENDERED_ERRORS) {
            console.complain(&self.text.render(span, message));
        }
        if let more @ 1.. = errors.len().saturating_sub(RENDERED_ERRORS) {
            console.tell(&Finding::error(None, format!("and {}", counted(more, "more error"))));
        }
        errors.is_empty()
    }

    /// `1 -a→ 2* -b→ 3`, with a star on each state that accepts. Rounds of a loop are joined.
    fn walk(&self, lexer: &CheckedLexer, step: &Step) -> String {
        let state = |visit: &Visit| {
            let star = if lexer.dfa().accepted(visit.state).is_empty() { "" } else { "*" };
            format!("{}{star}", visit.state.index())
        };
        let mut walk = match &lexer.header.modes[..] {
            [_] => String::new(),
            modes => format!("in {}: ", modes[step.mode.index()]),
        };
        let mut read = step.span.start;
        walk.extend(step.visits.first().map(state));
        for stay in step.visits.get(1..).unwrap_or_default().chunk_by(|a, b| a.state == b.state) {
            let last = &stay[stay.len() - 1];
            let text = self.text.text(&(std::mem::replace(&mut read, last.at)..last.at));
            let label = if text.is_empty() { "(context)".to_owned() } else { quoted(text) };
            walk += &format!(" ─{label}→ {}", state(last));
        }
        if step.reached > step.span.end {
            walk += &format!(
                ", rolls back `{}`",
                quoted(self.text.text(&(step.span.end..step.reached)))
            );
        }
        walk
    }

    fn json(&self, rows: impl Iterator<Item = Row<'a>>, console: &mut Console) -> bool {
        let (mut is_valid, mut comma) = (true, "");
        console.print("{\"tokens\":[");
        for (Lexeme { kind, span }, walk) in rows {
            is_valid &= !matches!(kind, Kind::Invalid(_));
            let mut fields = match kind {
                Kind::Token(token) => json!({ "token": self.tokenizer.name(token) }),
                Kind::Skip => json!({ "skip": true }),
                Kind::Invalid(message) => json!({ "error": message }),
            };
            if let Some((lexer, step)) = walk {
                fields["states"] = step.visits.iter().map(|it| it.state.index()).collect::<Value>();
                fields["mode"] = json!(lexer.header.modes[step.mode.index()].to_string());
                fields["rolled_back"] = json!(step.reached.saturating_sub(step.span.end));
            }
            console.print(format_args!("{comma}{}", self.text.to_json(&span, fields)));
            comma = ",";
        }
        console.line(format_args!("],\"ok\":{is_valid}}}"));
        is_valid
    }
}
