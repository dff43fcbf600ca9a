function output = wptsim(varargin)
%WPTSIM  Runs the wptsim program, with each argument as one word of its command line.
%   wptsim('run', 'power.ini', '-o', 'power.h5')     shows its output and progress
%   text = wptsim('summary', 'power.h5', '--csv')    returns its output, and shows only warnings
%
%   The program is the one in the environment variable WPTSIM, or the one that came with this file,
%   or the one on the PATH.
%
%   See also WPTSIM_SOLVE, WPTSIM_PROBLEMS, WPTSIM_ADD_SCHEME.

line = strjoin(cellfun(@quoted, [{program()}, varargin], 'UniformOutput', false), ' ');
if nargout == 0
    if system(line) ~= 0
        error('wptsim:failed', 'wptsim failed; its message is above');
    end
    return
end
notes_file = tempname();
[status, output] = system(['sh -c ' quoted([line ' 2>' quoted(notes_file)])]);
notes = fileread(notes_file);
delete(notes_file);
if status ~= 0
    error('wptsim:failed', '%s', strtrim(notes));
end
warnings = regexp(notes, '(?<=warning: )[^\n]*', 'match');
if ~isempty(warnings)
    warning('wptsim:warning', '%s', strjoin(warnings, newline));
end
end

function word = quoted(value)
if isnumeric(value)
    value = num2str(value, 17);
end
word = ['''' strrep(char(value), '''', '''\''''') ''''];
end

function name = program()
here = fileparts(mfilename('fullpath'));
places = {getenv('WPTSIM'), [here '/../../build/wptsim'], [here '/../../../bin/wptsim']};
found = [places(cellfun(@isfile, places)), {'wptsim'}];
name = found{1};
end
