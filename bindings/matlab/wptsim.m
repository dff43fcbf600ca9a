function output = wptsim(varargin)
%WPTSIM  Runs the wptsim program, with each argument as one word of its command line.
%   wptsim('run', 'power.ini', '-o', 'power.h5')     shows its output and progress
%   text = wptsim('summary', 'power.h5', '--csv')    returns its output, and shows only warnings
%
%   The program is the one in the environment variable WPTSIM, or the one that came with this file,
%   or the one on the PATH.
%
%   See also WPTSIM_SOLVE, WPTSIM_PROBLEMS, WPTSIM_ADD_SCHEME.

line = strjoin(cellfun(@quoted, [own_libraries(), {program()}, varargin], 'UniformOutput', false), ' ');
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
value = char(value);
tilde = regexp(value, '^(--[\w-]+=)?([\w-]+\.[\w-]+=)?~(?=/)', 'end', 'once'); % ~/a.h5, also after KEY=
if ~isempty(tilde)
    value = [value(1:tilde - 1), getenv('HOME'), value(tilde + 1:end)];
end
word = ['''' strrep(value, '''', '''\''''') ''''];
end

function words = own_libraries()
% MATLAB puts its libraries first for every program that it starts. They do not suit the system's.
folders = strsplit(getenv('LD_LIBRARY_PATH'), ':');
is_matlabs = startsWith(strcat(folders, '/'), [matlabroot '/']) & ~strcmp(matlabroot, '/usr'); % Octave's
words = {};
if any(is_matlabs)
    words = {'env', ['LD_LIBRARY_PATH=' strjoin(folders(~is_matlabs), ':')]};
end
end

function name = program()
here = fileparts(mfilename('fullpath'));
places = {getenv('WPTSIM'), [here '/../../build/wptsim'], [here '/../bin/wptsim'], [here '/../../../bin/wptsim']};
found = [places(cellfun(@isfile, places)), {'wptsim'}];
name = found{1};
end
