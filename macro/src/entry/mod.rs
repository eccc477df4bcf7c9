//! What each macro does before and after rewriting.

mod bodies;
#[cfg(feature = "explain")]
mod explain;
mod job;
mod limits;
mod parse;
pub mod sets;
mod skim;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens as _, quote, quote_spanned};
use syn::parse::{ParseStream, Parser as _};
use syn::{Attribute, Error, Path};

use crate::host::compiler::dependency_name;
use crate::host::hygiene::Linted;
use crate::rewrite::Rewriter;
use crate::syntax::named::Set;
use crate::syntax::options::{Arguments, Options};
use crate::syntax::read::Surroundings;
use crate::syntax::tokens::{compile_error, raise};
use job::Job;
use parse::Code;

pub fn attribute(arguments: TokenStream, code: TokenStream) -> TokenStream {
    let given = syn::parse2::<Arguments>(arguments.clone()).ok().and_then(|it| it.root);
    let root = given.map(|path| path.into_token_stream()).unwrap_or_else(|| {
        let name = Ident::new(&dependency_name(), Span::mixed_site());
        quote_spanned!(Span::mixed_site()=> ::#name)
    });
    let (sets, answers) = Default::default();
    run(Job {
        sets,
        name: Ident::new("deepmatch", Span::call_site()),
        root,
        arguments,
        answers,
        code,
    })
}

pub fn resume(job: TokenStream) -> TokenStream {
    Job::read(job).map_or_else(|error| compile_error(&error), run)
}

pub fn configured(job: TokenStream, item: TokenStream) -> TokenStream {
    let mut job = match Job::read(job) {
        Ok(job) => job,
        Err(error) => return compile_error(&error),
    };
    job.take_answers(item);
    if job.is_attribute() { run(job) } else { job.callback() }
}

fn run(job: Job) -> TokenStream {
    let (arguments, mut errors) = match arguments_of(&job) {
        Ok(arguments) => (arguments, Vec::new()),
        Err(error) => (Arguments::default(), vec![error]),
    };
    let sets = parse::all::<Set>.parse2(job.sets.clone()).unwrap_or_default();
    let mut using: Vec<&Path> = Vec::new();
    for path in &arguments.using {
        let text = |path: &Path| path.to_token_stream().to_string();
        using.extend(Some(path).filter(|path| using.iter().all(|it| text(it) != text(path))));
    }
    if let Some(next) = using.get(sets.len()) {
        return bodies::fetch(&job, &using).unwrap_or_else(|| job.fetch(next));
    }
    let (mut code, has_fragments) = match Code::parse(&job, &mut errors) {
        Ok(parsed) => parsed,
        Err(as_it_is) => return as_it_is,
    };

    let crate_name = if job.is_item() { name_in(&job.root) } else { dependency_name() };
    let linted = Linted::beside(job.code.clone());
    let around =
        Surroundings { sets, linted, crate_name, has_fragments, ..Surroundings::default() };
    let mut options = Options { is_in_macro: !job.is_item(), ..Options::default() };
    options.set(&arguments);
    let root = if job.name == "explain" { quote!(deepmatch) } else { job.root.clone() };
    let mut rewriter = Rewriter::new(&root, &around, options, &job.answers, job.is_item());
    rewriter.explains = job.name == "explain";
    code.visit(&mut rewriter);
    let outcome = rewriter.finish();
    if !outcome.questions.is_empty() {
        return job.ask(&outcome.questions);
    }

    let is_unchanged =
        !outcome.has_changed && errors.is_empty() && !matches!(code, Code::Skimmed(_));
    errors.extend(outcome.errors);
    #[cfg(feature = "explain")]
    if job.name == "explain" {
        return explain::explanation(&job.root, &code, outcome.explained, errors);
    }
    // Tokens that come back untouched keep all that rustc knows of them.
    let code = if is_unchanged && job.is_attribute() {
        job.code.clone()
    } else if job.name == "body" {
        bodies::statements(&code)
    } else {
        code.into_token_stream()
    };
    if job.is_item() {
        errors.iter().map(compile_error).chain([code]).collect()
    } else if errors.is_empty() {
        code
    } else {
        let errors = raise(errors);
        quote!({ #errors #code })
    }
}

/// Those of the attribute, or of the attribute on the outermost expression.
fn arguments_of(job: &Job) -> Result<Arguments, Error> {
    if job.is_item() {
        return syn::parse2(job.arguments.clone());
    }
    let leading = |input: ParseStream<'_>| {
        let attributes = input.call(Attribute::parse_outer)?;
        input.parse::<TokenStream>().map(|_| attributes)
    };
    // The rewriter reports a slip in them.
    let attributes = leading.parse2(job.code.clone()).unwrap_or_default();
    Ok(attributes.iter().find_map(Arguments::of).and_then(Result::ok).unwrap_or_default())
}

fn name_in(root: &TokenStream) -> String {
    root.to_string()
        .split("::")
        .map(str::trim)
        .find(|it| !it.is_empty())
        .unwrap_or_default()
        .to_owned()
}
