//! `parse`: runs the pushdown automaton on an input, and shows the tree or the errors.

mod lossless;
mod refusal;
mod runtime;
mod shift_reduce;
mod steps;
mod trace;
mod tree;

use derivant_automata_core::grammar::{ProductionId, Terminal};
use derivant_automata_core::parser::{Action, Analysis, Tree};
use derivant_automata_core::textbook::{AsWritten, Event, Verdict, backtrack};
use derivant_base::DEFAULT_MAX_DEPTH;
use derivant_base::recogniser::{Budget, Halt};
use derivant_frontend::grammar::Model;

use crate::args::Parse;
use crate::console::Console;
use crate::finding::Finding;
use crate::input::Input;
use crate::listing::Listing;
use crate::located::Located;
use crate::lr::LrGrammar;
use crate::scan::{Kind, Lexeme, Tokenizer};
use crate::subject::Subject;
use crate::{Answer, Failure, Outcome};
use refusal::Refusal;
use trace::Trace;
use tree::Outline;

/// The first step of a [`Machine`](derivant_automata_core::parser::Machine)'s derivations.
const ROOT: Action = Action::Expand(ProductionId::new(0));

/// The input as the parser sees it.
struct Tokens<'a> {
    subject: &'a Subject,
    text: Located<'a>,
    /// Up to the first that is invalid, as the parse ends there at the latest.
    lexemes: Vec<Lexeme>,
    /// One for each lexeme, and then the end of input.
    kinds: Vec<Terminal>,
}

struct Parser<'a> {
    args: &'a Parse,
    tokens: &'a Tokens<'a>,
    listing: &'a Listing,
    /// `None` for a bottom-up parse, and where a `.bnf` file is backtracked over as it is written.
    analysis: Option<&'a Analysis>,
}

pub fn run(args: &Parse, console: &mut Console) -> Outcome {
    let subject = Subject::open(&args.source, &args.hints)?;
    if let Some(kind) = args.lr {
        let grammar = LrGrammar::new(&subject)?;
        let table = shift_reduce::table(&grammar, kind.into())?;
        let input = read(&subject, args, console)?;
        let tokens = Tokens::new(&subject, Located::new(&input));
        let parser = Parser { args, tokens: &tokens, listing: &grammar.listing, analysis: None };
        return Ok(
            parser.show(console, &|console| parser.shift_and_reduce(&grammar, &table, console))
        );
    }
    let analysis = analysis(&subject, args)?;
    let listing = match &analysis {
        Some(analysis) => Listing::flattened(&subject, analysis),
        None => Listing::as_written(&subject)?,
    };
    let input = read(&subject, args, console)?;
    let tokens = Tokens::new(&subject, Located::new(&input));
    let parser = Parser { args, tokens: &tokens, listing: &listing, analysis: analysis.as_ref() };
    match parser.analysis {
        Some(analysis) if args.lossless => parser.show_lossless(analysis, console),
        _ if args.trace => Ok(parser.show(console, &|console| parser.traced(console))),
        _ => Ok(parser.show(console, &|_| parser.parse(&mut |_| {}))),
    }
}

fn read(subject: &Subject, args: &Parse, console: &mut Console) -> Outcome<Input> {
    let tokenizer = Tokenizer::of(subject);
    let input = tokenizer.read(&args.input, console)?;
    // No `with` function runs for a lossless tree anyway.
    let caveats =
        if args.lossless { Vec::from_iter(tokenizer.caveat()) } else { caveats(subject).collect() };
    caveats.iter().for_each(|caveat| console.tell(caveat));
    Ok(input)
}

fn analysis(subject: &Subject, args: &Parse) -> Outcome<Option<Analysis>> {
    let is_bnf = matches!(subject, Subject::Bnf(_));
    if is_bnf && args.backtrack {
        return match args.max_depth {
            Some(_) => Err(Failure::unusable(
                "`--max-depth` does not go with `--backtrack` on a .bnf file",
            )),
            None => Ok(None),
        };
    }
    let analysis = if args.backtrack { subject.analyse() } else { subject.check() };
    analysis.map(Some).map_err(|mut errors| {
        if is_bnf || subject.analyse().is_ok_and(|analysis| !analysis.is_deterministic()) {
            errors.push(Finding::remark("`--backtrack` parses with a grammar that is not LL"));
        }
        errors.into()
    })
}

/// Says what compiled code would run, and this command cannot.
pub fn caveats(subject: &Subject) -> impl Iterator<Item = Finding> {
    let conversions = match subject {
        Subject::Rust(linked, _) => conversions(&linked.model),
        Subject::Bnf(_) => None,
    };
    Tokenizer::of(subject).caveat().into_iter().chain(conversions)
}

fn conversions(model: &Model) -> Option<Finding> {
    let firsts = model.instances.iter().filter(|&(rule, _)| model.instances.is_first(rule));
    let converting = firsts.map(|(rule, _)| &model.types[rule.index()]).filter(|rule_type| {
        let mut filled_fields =
            rule_type.variants.iter().flat_map(|variant| variant.filled_fields());
        filled_fields.any(|(_, layers)| layers.conversion.is_some())
    });
    let names: Vec<_> = converting.map(|rule_type| format!("`{}`", rule_type.name)).collect();
    let names = (!names.is_empty()).then(|| derivant_frontend::grammar::listed(&names, "and"))?;
    Some(Finding::remark(format!(
        "`with` functions cannot run here, so the compiled parser may refuse more in {names}"
    )))
}

impl<'a> Tokens<'a> {
    fn new(subject: &'a Subject, text: Located<'a>) -> Self {
        let end = subject.grammar().end();
        let (mut lexemes, mut kinds) = (Vec::new(), Vec::new());
        for lexeme in Tokenizer::of(subject).scan_for_parser(&text.input.bytes) {
            // No rule has a token that is numbered after the end.
            let kind = if let Kind::Token(kind) = lexeme.kind {
                kind
            } else {
                Terminal::new(end.index() + 1)
            };
            kinds.push(kind);
            lexemes.push(lexeme);
            if kind > end {
                break;
            }
        }
        kinds.push(end);
        Self { subject, text, lexemes, kinds }
    }

    fn span(&self, position: usize) -> std::ops::Range<usize> {
        let end = self.text.input.bytes.len();
        self.lexemes.get(position).map_or(end..end, |lexeme| lexeme.span.clone())
    }
}

impl Parser<'_> {
    fn show(
        &self,
        console: &mut Console,
        parse: &dyn Fn(&mut Console) -> Result<Outline, Refusal>,
    ) -> Answer {
        let is_json = self.args.format.json;
        console.print(if is_json { "{" } else { "" });
        let verdict = parse(console);
        match &verdict {
            Ok(outline) if is_json => {
                console.print("\"ok\":true,\"tree\":");
                outline.print_json(self.tokens, console);
                console.line("}");
            }
            Ok(outline) => outline.print(self.tokens, console),
            Err(refusal) if is_json => {
                let errors = self.to_json(&self.word(refusal));
                console.line(format_args!("\"ok\":false,\"errors\":{errors}}}"));
            }
            Err(refusal) => self.complain(&self.word(refusal), console),
        }
        Answer::of(verdict.is_ok())
    }

    fn traced(&self, console: &mut Console) -> Result<Outline, Refusal> {
        let mut trace = Trace::new(self, console);
        let verdict = self.parse(&mut |event| trace.record(event));
        trace.finish(verdict.is_ok());
        verdict
    }

    fn parse(&self, observe: &mut dyn FnMut(Event)) -> Result<Outline, Refusal> {
        let (kinds, max_steps) = (&self.tokens.kinds, self.args.max_steps);
        let Some(analysis) = self.analysis else { return self.parse_as_written(observe) };
        let max_depth = self.max_depth();
        let (actions, verdict) = if self.args.backtrack {
            let verdict = backtrack(&mut analysis.machine(), kinds, max_steps, observe);
            ([vec![ROOT], self.accepted(verdict)?].concat(), Ok(()))
        } else {
            let budget = Budget::new(self.tokens.text.input.bytes.len(), max_depth);
            analysis.machine().run(&kinds[..kinds.len() - 1], budget)
        };
        let too_deep = analysis.flat.passes_depth(&actions, max_depth);
        let taken = &actions[1..too_deep.unwrap_or(actions.len())];
        if !self.args.backtrack {
            taken.iter().for_each(|&action| observe(Event::Step(action)));
        }
        if too_deep.is_some() {
            return Err(Refusal::Limit(Halt::TooDeep, self.consumed(taken).len()));
        }
        match verdict {
            Ok(()) => {
                Ok(Outline::of_tree(&Tree::new(&analysis.flat, &actions), &self.consumed(&actions)))
            }
            Err((Halt::Stuck, _)) => Err(Refusal::Mistakes),
            Err((limit, position)) => Err(Refusal::Limit(limit, position)),
        }
    }

    /// What each token is taken as, which for a soft keyword may be a name.
    fn consumed(&self, actions: &[Action]) -> Vec<Terminal> {
        let token = |action: &Action| match *action {
            Action::Match(token) if token != self.listing.bnf.end() => Some(token),
            Action::Match(_) | Action::Expand(_) => None,
        };
        actions.iter().filter_map(token).collect()
    }

    fn max_depth(&self) -> usize {
        let default = match self.tokens.subject {
            Subject::Rust(..) => DEFAULT_MAX_DEPTH,
            Subject::Bnf(_) => usize::MAX,
        };
        self.args.max_depth.unwrap_or(default)
    }

    /// A quick search gives the verdict, and only a slow one the exact place of an error.
    fn parse_as_written(&self, observe: &mut dyn FnMut(Event)) -> Result<Outline, Refusal> {
        let (bnf, kinds, max_steps) = (&self.listing.bnf, &self.tokens.kinds, self.args.max_steps);
        let mut verdict =
            backtrack(&mut AsWritten::hurrying(bnf, kinds), kinds, max_steps, observe);
        if let Verdict::Refused(_) = verdict {
            verdict = backtrack(&mut AsWritten::new(bnf), kinds, max_steps, &mut |_| {});
            if let Verdict::GaveUp(position) = verdict {
                return Err(Refusal::Unplaced(position));
            }
        }
        Ok(Outline::of_derivation(bnf, &self.accepted(verdict)?))
    }

    fn accepted(&self, verdict: Verdict) -> Result<Vec<Action>, Refusal> {
        match verdict {
            Verdict::Accepted(actions) => Ok(actions),
            Verdict::Refused(_) if self.analysis.is_some() => Err(Refusal::Mistakes),
            Verdict::Refused(error) => Err(Refusal::Expected(error)),
            Verdict::GaveUp(position) => Err(Refusal::GaveUp(position)),
        }
    }
}
