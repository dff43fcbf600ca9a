function problem = decode_problem(line)
%DECODE_PROBLEM  One line of `wptsim problems` as a struct.

problem = jsondecode(line);
problem.channels = complex(problem.channels.re, problem.channels.im);
if isfield(problem, 'channel_mean')
    problem.channel_mean = complex(problem.channel_mean.re, problem.channel_mean.im);
end
if isempty(strfind(line, 'inf"')) % JSON has no infinity, and the loop below is slow
    return
end
for key = fieldnames(problem.point)'
    value = problem.point.(key{1});
    if any(strcmp(value, {'inf', '-inf'}))
        problem.point.(key{1}) = str2double(value);
    end
end
end
