\name{wlate}
\alias{wlate}
\title{Estimate a regression discontinuity design with covariates}
\description{
Estimates the effect of a treatment whose probability jumps where a score crosses a cutoff: the standard estimate, the
effect in each cell of the covariates, and weighted averages of those effects, above all the compliance-weighted one.
}
\usage{
wlate(data = NULL, outcome = NULL, score = NULL, treatment = NULL,
      cutoff = NULL, cells = NULL, controls = NULL, weights = NULL,
      cluster = NULL, ..., c = NULL, formula = NULL, command = NULL)
}
\arguments{
\item{data}{A data frame. It may be left out if no argument names a column.}
\item{outcome, score, treatment, weights, cluster}{Each the name of a column, a vector, or a formula such as
  \code{~ school}. Without a treatment, the design is sharp.}
\item{cutoff}{A number, a date, or a column with each row's cutoff. The default is 0.}
\item{cells, controls}{Names of columns, a formula such as \code{~ age + region}, or vectors: one, or several in a list, a
  matrix or a data frame. Factors and character columns are categorical controls.}
\item{...}{Any other option of \code{wlate estimate}, with underscores for hyphens, such as \code{bias_bandwidth = 8},
  \code{covariates = ~ age + income} or \code{breaks = list(age = c(20, 30))}. A table of cells, such as \code{policy}, may be
  a data frame.}
\item{c}{The cutoff as a number, under its name in rdrobust.}
\item{formula}{\code{outcome | treatment ~ score | controls}, in place of those arguments. The parts after the bars may be
  left out. It needs no name if it comes first, or just after the data.}
\item{command}{The wlate program; see \code{\link{wlate_program}}.}
}
\details{
The program's warnings become R warnings of the classes \code{wlate_warning} and \code{wlate_<code>}. Its errors have the
class \code{wlate_error}, and \code{wlate_bad_input} or \code{wlate_not_estimable}. Rows with a missing value are dropped, and
counted in a message.

Factors keep the order of their levels. The value labels of a haven column name its cells, and variable labels name the axes
and the columns of tables.
}
\value{
The command's JSON result, as a list of class \code{wlate}. Its element \code{finding} says which row to report, with which
kind of interval, and why.
}
\references{Caetano, Caetano and Escanciano (2026), arXiv:2602.01417.}
\seealso{\code{\link{tidy.wlate}} for the methods, \code{\link{wlate_table}} for further analyses, \code{\link{wlate_plot}}.}
\examples{
set.seed(1)
d <- data.frame(z = runif(3000, -1, 1), region = sample(c("coast", "hills"), 3000, TRUE))
d$x <- runif(3000) < 0.2 + (d$z >= 0) * ifelse(d$region == "coast", 0.7, 0.4)
d$y <- 2 * d$x + d$z + rnorm(3000)

fit <- wlate(y | x ~ z, d, cells = ~region)
summary(fit)
confint(fit, level = 0.9)

# The same, by names and by vectors.
wlate(d, "y", "z", treatment = "x", cells = "region")
wlate(outcome = d$y, score = d$z, treatment = d$x, cells = d$region)
}
