*! version 0.2.0
* Saves the data in memory, runs the wlate program on it, and posts what that writes back. See: help wlate

program wlate, eclass
    version 14
    if replay() {
        if "`e(cmd)'" != "wlate" error 301
        matlist e(estimates)
        exit
    }
    syntax varlist(min=2 max=2) [if] [in] [aweight pweight/] [, treatment(varname) cells(varlist) ///
        controls(varlist fv) covariates(varlist fv) cluster(varname) compliance(varname) Level(cilevel) *]
    local outcome : word 1 of `varlist'
    local score : word 2 of `varlist'
    tempfile request data log results
    tempname handle b V table set
    tempvar touse

    * The program drops and counts the rows with missing values, so only if and in are applied here.
    mark `touse' `if' `in'
    preserve
    if "`weight'" != "" {
        capture confirm name `exp'
        if _rc {
            tempvar weights
            quietly generate double `weights' = `exp'
        }
        else unab weights : `exp'
    }
    quietly keep if `touse'
    if _N == 0 error 2000
    quietly save "`data'"
    restore

    quietly file open `handle' using "`request'", write text
    file write `handle' "outcome(`outcome') score(`score') treatment(`treatment') cells(`cells') controls(`controls') "
    file write `handle' "covariates(`covariates') cluster(`cluster') compliance(`compliance') weights(`weights') "
    file write `handle' `"level(`level') `macval(options)'"'
    file close `handle'

    wlate_program
    * Without call, Windows would strip the outermost quotes of the line.
    local call = cond(c(os) == "Windows", "call", "")
    quietly shell `call' "`s(path)'" client stata "`request'" "`data'" "`log'" "`results'"

    ereturn clear
    capture confirm file "`results'"
    if _rc {
        display as error `"The program "`s(path)'" did not run. Keep it beside wlate.ado, or set the global WLATE to its path."'
        exit 601
    }
    quietly include "`results'"
    if `status' {
        noisily type "`log'", asis
        exit cond(`status' == 3, 459, 198)
    }
    type "`log'", asis

    capture confirm matrix `b'
    if _rc ereturn post, depname(`outcome')
    else ereturn post `b' `V', depname(`outcome')
    foreach name of local scalars {
        ereturn scalar `name' = ``name''
    }
    ereturn matrix estimates = `table'
    capture ereturn matrix finding_set = `set'
    ereturn local finding `finding'
    ereturn local finding_kind `finding_kind'
    ereturn local cmdline `"wlate `macval(0)'"'
    ereturn local cmd wlate
end

* The path of the program: the global WLATE, or the one beside this file, or else the one on the PATH.
program wlate_program, sclass
    local extension = cond(c(os) == "Windows", ".exe", "")
    quietly findfile wlate.ado
    local path = substr("`r(fn)'", 1, strlen("`r(fn)'") - strlen(".ado")) + "`extension'"

    * Stata writes the home folder as ~, which a shell does not expand within quotes.
    local home : environment HOME
    if substr("`path'", 1, 1) == "~" local path = "`home'" + substr("`path'", 2, .)
    capture confirm file "`path'"
    if _rc local path wlate
    if "$WLATE" != "" local path "$WLATE"
    sreturn local path "`path'"
end
